package org.isotherm.formats.timing;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.TimePart;

/** The option {@code timeParts}, such as {@code year=2,doy=3,hhmm=4}. */
final class GivenParts {
    static final String EXAMPLE = "year=2,doy=3,hhmm=4";

    private static final List<TimePart> PARTS = Stream.of(TimePart.values())
            .filter(part -> part != TimePart.US_ZONE)
            .toList();

    private GivenParts() {}

    private static String word(TimePart part) {
        return switch (part) {
            case DAY_OF_YEAR -> "doy";
            case HALF_OF_DAY -> "ampm";
            default -> part.name().toLowerCase(Locale.ROOT);
        };
    }

    static Map<TimePart, Integer> parse(String option, List<String> names) {
        Map<TimePart, Integer> parts = new EnumMap<>(TimePart.class);
        for (String pair : option.split("[,;]|\\s(?=\\w+=)", -1)) {
            if (pair.isBlank()) {
                continue;
            }
            String[] sides = pair.split("=", 2);
            TimePart part = PARTS.stream()
                    .filter(known -> sides.length == 2 && word(known).equalsIgnoreCase(sides[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> refusal(
                            option,
                            "Give each part and its column, such as " + EXAMPLE + ". The parts are "
                                    + PARTS.stream().map(GivenParts::word).collect(Collectors.joining(", ")) + "."));
            int column = ColumnNames.find("timeParts", sides[1].strip(), names);
            if (parts.containsValue(column) || parts.put(part, column) != null) {
                throw refusal(option, "It names a part or a column twice.");
            }
        }
        boolean byMonth = parts.containsKey(TimePart.YEAR) && parts.containsKey(TimePart.MONTH);
        if (!parts.containsKey(TimePart.DATE) && !parts.containsKey(TimePart.DAY_OF_YEAR) && !byMonth) {
            throw refusal(option, "It needs date, or doy for the day of the year, or year and month.");
        }
        return parts;
    }

    static boolean lackYear(Map<TimePart, Integer> parts) {
        return !parts.containsKey(TimePart.DATE) && !parts.containsKey(TimePart.YEAR);
    }

    static String written(Map<TimePart, Integer> parts) {
        return parts.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(part -> word(part.getKey()) + "=" + (part.getValue() + 1))
                .collect(Collectors.joining(","));
    }

    private static Refusal refusal(String option, String advice) {
        return new Refusal("The option timeParts cannot be " + Words.quote(option) + ". " + advice, "timeParts");
    }
}

package org.isotherm.formats.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** A user's pattern for times, in the letters of Java, Excel or MATLAB ({@code dd/MM/yyyy HH:mm}) or strftime's ({@code %d/%m/%Y %H:%M}). */
public final class TimePattern {
    private static final Pattern STRFTIME_PIECE = Pattern.compile("%.|[A-Za-z]+");
    private static final Map<String, String> STRFTIME = Map.ofEntries(
            Map.entry("%Y", "yyyy"),
            Map.entry("%y", "yy"),
            Map.entry("%m", "MM"),
            Map.entry("%b", "MMM"),
            Map.entry("%B", "MMMM"),
            Map.entry("%d", "dd"),
            Map.entry("%j", "DDD"),
            Map.entry("%a", "EEE"),
            Map.entry("%H", "HH"),
            Map.entry("%I", "hh"),
            Map.entry("%M", "mm"),
            Map.entry("%S", "ss"),
            Map.entry("%f", "[SSSSSS][SSS]"),
            Map.entry("%p", "a"),
            Map.entry("%z", "[XXX][XX]"));

    /** Quoted text, a run of one letter, or any other character. */
    private static final Pattern PIECE = Pattern.compile("(?s)'[^']*+'|([A-Za-z])\\1*+|.");

    private final DateTimeFormatter formatter;
    private final DateOrder order;

    /** Whether the pattern ends in the letter Z as text. */
    private final boolean inUtc;

    TimePattern(String option) {
        String letters = option.contains("%") ? fromStrftime(option) : option;
        List<String> pieces =
                asMeant(PIECE.matcher(letters).results().map(MatchResult::group).toList());
        String fields = pieces.stream().filter(TimePattern::isField).collect(Collectors.joining());
        int year = fields.indexOf('u');
        int day = fields.toLowerCase(Locale.ROOT).indexOf('d');
        int month = fields.indexOf('M');
        if (year < 0 || day < 0 || fields.matches("(?i).*[bcfgijlopqrw].*")) {
            throw unknown(option);
        }
        if (year < day) {
            order = month > day ? DateOrder.YDM : DateOrder.YMD;
        } else {
            order = month < day ? DateOrder.MDY : DateOrder.DMY;
        }
        inUtc = letters.endsWith("'Z'");
        try {
            formatter = formatter(pieces);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw unknown(option);
        }
    }

    private static DateTimeFormatter formatter(List<String> pieces) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        int shortYear = pieces.indexOf("uu");
        if (shortYear >= 0) {
            builder.appendPattern(String.join("", pieces.subList(0, shortYear)))
                    .appendValueReduced(ChronoField.YEAR, 2, 2, DateOrder.FIRST_SHORT_YEAR);
        }
        return builder.appendPattern(String.join("", pieces.subList(shortYear + 1, pieces.size())))
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    private static Refusal unknown(String option) {
        return new Refusal(
                "The option timeFormat cannot be " + Words.quote(option) + ". Give a pattern such as dd/MM/yyyy HH:mm, "
                        + "or one of " + String.join(", ", TimeFormat.names()) + ".",
                "timeFormat",
                TimeFormat.names());
    }

    private static String fromStrftime(String option) {
        return STRFTIME_PIECE
                .matcher(option)
                .replaceAll(piece ->
                        Matcher.quoteReplacement(STRFTIME.getOrDefault(piece.group(), "'" + piece.group() + "'")));
    }

    private static boolean isField(String piece) {
        return piece.matches("[A-Za-z]+");
    }

    /**
     * Excel and MATLAB use the same letters in other cases, and Java would read those as something else without
     * complaint: YYYY as the year of the week, DD as the day of the year, and SS as hundredths of a second.
     */
    private static List<String> asMeant(List<String> written) {
        List<String> pieces = new ArrayList<>(written);
        String before = "";
        for (int at = 0; at < pieces.size(); at++) {
            String piece = pieces.get(at);
            if (piece.matches("[mM]+")) {
                boolean minute = piece.length() <= 2 && before.matches("[hHkK]+");
                pieces.set(at, (minute ? "m" : "M").repeat(piece.length()));
            } else if (piece.matches("SS?") && before.startsWith("m")) {
                pieces.set(at, piece.toLowerCase(Locale.ROOT));
            }
            before = isField(piece) ? pieces.get(at) : before;
        }
        boolean hasMonth = pieces.stream().anyMatch(piece -> piece.startsWith("M"));
        boolean hasHalves = pieces.contains("a");
        pieces.replaceAll(piece -> switch (piece.charAt(0)) {
            case 'y', 'Y' -> "u".repeat(piece.length());
            case 'D' -> hasMonth ? piece.toLowerCase(Locale.ROOT) : piece;
            case 'h' -> hasHalves ? piece : piece.toUpperCase(Locale.ROOT);
            case 'T' -> "'T'";
            default -> piece;
        });
        return pieces;
    }

    DateOrder order() {
        return order;
    }

    public boolean matches(String text) {
        return read(text, new Stamp());
    }

    boolean read(String text, Stamp stamp) {
        try {
            TemporalAccessor parsed = formatter.parse(text);
            LocalDate date = parsed.query(TemporalQueries.localDate());
            LocalTime time = parsed.query(TemporalQueries.localTime());
            ZoneId zone = inUtc ? ZoneOffset.UTC : parsed.query(TemporalQueries.zone());
            // Fields that do not add up to a time of day must not pass for midnight.
            if (time == null
                    && Arrays.stream(ChronoField.values())
                            .anyMatch(field -> field.isTimeBased() && parsed.isSupported(field))) {
                return false;
            }
            if (date == null || date.getYear() < 1000 || date.getYear() > 9999) {
                return false;
            }
            stamp.settle(date.getYear(), date.getMonthValue(), date.getDayOfMonth());
            stamp.clock = time == null ? 0 : time.toNanoOfDay() / 1000;
            stamp.offset = zone == null
                    ? Stamp.NO_OFFSET
                    : zone.getRules()
                            .getOffset(date.atTime(time == null ? LocalTime.MIDNIGHT : time))
                            .getTotalSeconds();
            return true;
        } catch (DateTimeException e) {
            return false;
        }
    }
}

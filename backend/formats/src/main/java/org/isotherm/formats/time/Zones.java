package org.isotherm.formats.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.jspecify.annotations.Nullable;

/** Chooses the zone of times that carry no offset: the one that the file states, else the user's, else UTC. */
public final class Zones {
    private static final Pattern OFFSET = Pattern.compile(
            "(?i)(?<![a-z])(?:UTC|GMT)(?![a-z]|.offset| ?\\d\\d?:)(?: ?([+−-]) ?(\\d{1,2})(?::?(\\d\\d)|[.,](\\d+))?)?");
    private static final Pattern BARE_OFFSET = Pattern.compile(
            "(?i)(?:zone|offset)\\W*?[\\s:=]([+−-]?)(?!\\d{3}\\b)(\\d{1,2})(?::?(00|30|45)|[.,](\\d+))?\\s*h?\\s*$");
    private static final Pattern IN_SECONDS = Pattern.compile("(?i)offset.seconds[\\s:=]+([+-]?\\d{1,5})$");
    private static final Pattern UNSIGNED = Pattern.compile("(?i)(?:UTC|GMT) ?\\d\\d?:");
    private static final Pattern REGION =
            Pattern.compile("Etc/GMT[+-]\\d\\d?|[A-Z][a-z]{1,12}(?:/[A-Z][A-Za-z_-]{1,30}){1,2}");
    static final String ZONE_WORDS = "time.?zone|zeitzone|\\btz(?:_cd)?\\b|utc.?offset";
    private static final Pattern ABOUT_ZONE = Pattern.compile("(?i)" + ZONE_WORDS
            + "|\\b(?:times?|timestamps?|zeiten|zeitangaben) (?:are |is )?(?:given )?in\\b"
            + "|\\b(?:times|timestamps|zeiten|time ?base|zeitbasis)(?: are)?\\W++(?:UTC|GMT)[ +−\\d:.,-]*+\\W*+$");

    /** Windows names a region by its winter offset and its towns, as in "(UTC+01:00) Amsterdam, Berlin". */
    private static final Pattern WINDOWS = Pattern.compile("\\((?:UTC|GMT)(?:[+-]\\d\\d:\\d\\d)\\) \\p{Lu}\\p{Ll}");

    private Zones() {}

    /** Reads the option {@code timeZone}. */
    public static ZoneId of(String option) {
        // An unescaped + in a query arrives as a space.
        String id = option.replaceFirst("^(UTC|GMT)? (?=\\d)", "$1+").strip();
        try {
            return ZoneId.of(id).normalized();
        } catch (DateTimeException e) {
            return ZoneId.getAvailableZoneIds().stream()
                    .filter(id::equalsIgnoreCase)
                    .findFirst()
                    .map(known -> ZoneId.of(known).normalized())
                    .orElseThrow(() -> new Refusal(
                            "The option timeZone cannot be " + Words.quote(option)
                                    + ". Give a region such as Europe/Berlin or an offset such as +01:00.",
                            "timeZone"));
        }
    }

    /**
     * Chooses the zone and notes it.
     *
     * @param labels the names and units of the time columns
     * @param above the lines that describe the table
     */
    public static ZoneId choose(List<String> labels, List<String> above, @Nullable ZoneId given, Findings findings) {
        List<String> texts =
                new ArrayList<>(labels.stream().map(ZoneHints::spelledOut).toList());
        settings(above).stream().filter(Zones::isAboutZone).forEach(texts::add);
        for (String text : texts) {
            ZoneId region = ZoneHints.region(text);
            if (region != null) {
                return given != null ? given : noted(region, findings);
            }
            ZoneId stated = stated(text);
            if (stated instanceof ZoneOffset winter
                    && !labels.contains(text)
                    && WINDOWS.matcher(text).find()) {
                return given != null
                        ? given
                        : noted(ZoneHints.fixed(Words.quote(text), winter.getTotalSeconds(), findings), findings);
            }
            if (stated != null && given != null && isOffsetOf(given, stated)) {
                return given;
            }
            if (stated != null) {
                if (given != null && !given.equals(stated)) {
                    findings.warn(
                            "time-zone",
                            "The file states its zone in " + Words.quote(text) + ", so timeZone was not used.");
                }
                return noted(stated, findings);
            }
        }
        for (String text : texts) {
            if (given == null && UNSIGNED.matcher(text).find()) {
                throw new Refusal("The offset in " + Words.quote(text) + " has no sign. Set timeZone.", "timeZone");
            }
        }
        return given != null ? given : noted(ZoneHints.likeliest(texts, above, findings), findings);
    }

    /** Whether the line is there to state the zone. */
    public static boolean isAboutZone(String line) {
        return ABOUT_ZONE.matcher(line).find();
    }

    /** The lines, and before them as key and value what one line names and the next gives. */
    private static List<String> settings(List<String> lines) {
        List<String> settings = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            String[] keys = lines.get(line - 1).split(" ", -1);
            String[] values = lines.get(line).split(" ", -1);
            if (keys.length == values.length && lines.get(line - 1).matches("[a-z_ ]+")) {
                for (int key = 0; key < keys.length; key++) {
                    settings.add(keys[key] + ": " + values[key]);
                }
            }
        }
        settings.addAll(lines);
        return settings;
    }

    /** A logger may name its region and yet keep its winter time all year, which only the user can tell. */
    private static boolean isOffsetOf(ZoneId given, ZoneId region) {
        return region.getRules().getTransitionRules().stream()
                .anyMatch(rule -> rule.getOffsetAfter().equals(given));
    }

    private static ZoneId noted(ZoneId zone, Findings findings) {
        findings.detected("timeZone", zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
        return zone;
    }

    private static @Nullable ZoneId stated(String text) {
        Matcher region = REGION.matcher(text);
        while (region.find()) {
            if (ZoneId.getAvailableZoneIds().contains(region.group())) {
                return ZoneId.of(region.group()).normalized();
            }
        }
        Matcher counted = IN_SECONDS.matcher(text);
        if (counted.find() && Math.abs(Integer.parseInt(counted.group(1))) <= 18 * 3600) {
            return ZoneOffset.ofTotalSeconds(Integer.parseInt(counted.group(1)));
        }
        Matcher offset = BARE_OFFSET.matcher(text);
        if (!offset.find() && !offset.usePattern(OFFSET).find(0)) {
            return null;
        }
        if (offset.group(2) == null) {
            return ZoneOffset.UTC;
        }
        double hours = Double.parseDouble(offset.group(2) + "." + (offset.group(4) == null ? "0" : offset.group(4)));
        int seconds = (int) (hours * 3600) + (offset.group(3) == null ? 0 : 60 * Integer.parseInt(offset.group(3)));
        boolean behind = offset.group(1).equals("-") || offset.group(1).equals("−");
        return seconds > 18 * 3600 ? null : ZoneOffset.ofTotalSeconds(behind ? -seconds : seconds);
    }
}

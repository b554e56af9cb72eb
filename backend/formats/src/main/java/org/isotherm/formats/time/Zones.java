package org.isotherm.formats.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
    private static final Pattern ABBREVIATION = Pattern.compile("(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])");
    private static final String ZONE_WORDS = "time.?zone|zeitzone|\\btz\\b|utc.?offset";
    private static final Pattern ABOUT_ZONE = Pattern.compile("(?i)" + ZONE_WORDS
            + "|\\b(?:times?|timestamps?|zeiten|zeitangaben) (?:are |is )?(?:given )?in\\b"
            + "|\\b(?:times|timestamps|zeiten|time ?base|zeitbasis)(?: are)?\\W++(?:UTC|GMT)[ +−\\d:.,-]*+\\W*+$");

    /** What speaks of a zone, such as "Local time" or the CST of both Chicago and China. */
    private static final Pattern HINT =
            Pattern.compile("(?i:" + ZONE_WORDS + "|lo[ck]al|ortszeit)|\\b(?:[A-Z]{1,2}[SD]T|LT)\\b");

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
        List<String> texts = new ArrayList<>(labels);
        settings(above).stream().filter(line -> ABOUT_ZONE.matcher(line).find()).forEach(texts::add);
        for (String text : texts) {
            ZoneId stated = stated(text);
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
        return given != null ? given : noted(byAbbreviation(texts, findings), findings);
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

    /** People write CET both for the fixed offset and for the zone with summer time, so the user's word comes first. */
    private static ZoneId byAbbreviation(List<String> texts, Findings findings) {
        for (String text : texts) {
            Matcher word = ABBREVIATION.matcher(text);
            while (word.find()) {
                Integer seconds = CalendarWords.zoneOffset(word.group().toLowerCase(Locale.ROOT));
                if (seconds != null) {
                    ZoneOffset offset = ZoneOffset.ofTotalSeconds(seconds);
                    findings.warn(
                            "time-zone",
                            word.group() + " was read as the fixed offset " + offset
                                    + ". If the clock follows daylight saving, set timeZone to its region.");
                    return offset;
                }
            }
        }
        texts.stream()
                .filter(text -> HINT.matcher(text).find())
                .findFirst()
                .ifPresent(text -> findings.warn(
                        "time-zone",
                        Words.quote(text) + " does not settle the zone, so times without an offset were read as UTC. "
                                + "If that is wrong, set timeZone."));
        return ZoneOffset.UTC;
    }
}

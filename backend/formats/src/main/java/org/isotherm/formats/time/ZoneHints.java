package org.isotherm.formats.time;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.jspecify.annotations.Nullable;

/** Words that speak of a zone without fixing an offset for good: abbreviations, and remarks in passing. */
final class ZoneHints {
    private static final Pattern PAIR = Pattern.compile("(?<![A-Za-z])([A-Z]{3,4}) ?/ ?([A-Z]{3,4})(?![A-Za-z])");

    /** The winter and summer times of a clock that follows daylight saving, and a region that has both. */
    private static final Map<String, String> REGIONS = Map.ofEntries(
            Map.entry("AKST/AKDT", "America/Anchorage"),
            Map.entry("PST/PDT", "America/Los_Angeles"),
            Map.entry("MST/MDT", "America/Denver"),
            Map.entry("CST/CDT", "America/Chicago"),
            Map.entry("EST/EDT", "America/New_York"),
            Map.entry("AST/ADT", "America/Halifax"),
            Map.entry("GMT/BST", "Europe/London"),
            Map.entry("GMT/IST", "Europe/Dublin"),
            Map.entry("WET/WEST", "Europe/Lisbon"),
            Map.entry("CET/CEST", "Europe/Berlin"),
            Map.entry("MEZ/MESZ", "Europe/Berlin"),
            Map.entry("EET/EEST", "Europe/Athens"),
            Map.entry("ACST/ACDT", "Australia/Adelaide"),
            Map.entry("AEST/AEDT", "Australia/Sydney"),
            Map.entry("NZST/NZDT", "Pacific/Auckland"));

    private static final Pattern ABBREVIATION = Pattern.compile("(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])");

    /** What speaks of a zone, such as "Local time" or the CST of both Chicago and China. */
    private static final Pattern HINT = Pattern.compile("(?i:" + Zones.ZONE_WORDS
            + "|lo[ck]al|ortszeit|(?:standard|daylight|summer|winter) time)|\\b(?:[A-Z]{1,2}[SD]T|LT)\\b");

    private static final Pattern IN_PASSING = Pattern.compile("(?i:\\b(?:UTC|GMT) ?[+−-] ?0?[1-9]"
            + "|\\b(?:local|standard|daylight|summer|winter) time|(?:orts|sommer|winter|normal)zeit)"
            + "|\\d:\\d\\d(?: [AP]M)? (?:[A-Z]{1,3}[SD]T|[+-](?!00:?00)\\d\\d:?\\d\\d)\\b"
            + "|\\b(?:Europe|America|Asia|Australia|Africa|Pacific)/[A-Z]"
            + "|\\b(?:CES?T|MES?Z|EES?T|[ECMP][SD]T|BST|JST|AE[SD]T|LST)\\b");

    /** When and where a file was saved says nothing of the logger's clock. */
    private static final Pattern ABOUT_THE_FILE = Pattern.compile(
            "(?i)export|creat|saved|print|modif|[ck]alib|erstellt|retriev|generat|download|updated|accessed");

    private static final Pattern SHORT_WORD = Pattern.compile("(?<![A-Za-z])[A-Za-z]{3,4}(?![A-Za-z])");

    private ZoneHints() {}

    /** The region that a text such as "Date-Time (PST/PDT)" means. */
    static @Nullable ZoneId region(String text) {
        Matcher pair = PAIR.matcher(text);
        while (pair.find()) {
            String region = REGIONS.getOrDefault(
                    pair.group(1) + "/" + pair.group(2), REGIONS.get(pair.group(2) + "/" + pair.group(1)));
            if (region != null) {
                return ZoneId.of(region);
            }
        }
        return null;
    }

    /**
     * The likeliest zone, with a warning unless nothing speaks of one. People write CET both for the fixed offset and
     * for the zone with summer time, so this is asked only if the user has named none.
     *
     * @param texts what is known to be about the times
     * @param above all lines that describe the table
     */
    static ZoneId likeliest(List<String> texts, List<String> above, Findings findings) {
        for (String text : texts) {
            Matcher word = ABBREVIATION.matcher(text);
            while (word.find()) {
                Integer seconds = CalendarWords.zoneOffset(word.group().toLowerCase(Locale.ROOT));
                if (seconds != null) {
                    return fixed(word.group(), seconds, findings);
                }
            }
        }
        List<String> remarks = above.stream()
                .filter(line -> !ABOUT_THE_FILE.matcher(line).find())
                .toList();
        String start = StatedStart.in(remarks);
        StampScanner scanner = new StampScanner();
        if (start != null
                && scanner.scan(start)
                && scanner.stamp().hasOffset()
                && Math.abs(scanner.stamp().offset) <= 18 * 3600) {
            int seconds = scanner.stamp().offset;
            return seconds == 0
                    ? ZoneOffset.UTC
                    : fixed("The zone of the start " + Words.quote(start), seconds, findings);
        }
        Stream.concat(
                        texts.stream().filter(HINT.asPredicate()),
                        remarks.stream().filter(IN_PASSING.asPredicate()))
                .findFirst()
                .ifPresent(text -> findings.warn(
                        "time-zone",
                        Words.quote(text) + " does not settle the zone, so times without an offset were read as UTC. "
                                + "If that is wrong, set timeZone."));
        return ZoneOffset.UTC;
    }

    static ZoneOffset fixed(String what, int seconds, Findings findings) {
        ZoneOffset offset = ZoneOffset.ofTotalSeconds(seconds);
        findings.warn(
                "time-zone",
                what + " was read as the fixed offset " + offset
                        + ". If the clock follows daylight saving, set timeZone to its region.");
        return offset;
    }

    /** A column's name with the zones in it set apart and in capitals, as in DateTimeUTC or time_cet. */
    static String spelledOut(String label) {
        String apart = label.replaceAll(
                "(?<=\\p{Ll})(?=UTC|GMT|[A-Z]{1,3}[TZ]\\b)|(?i:(?<=time|date|stamp|zeit)(?=utc))", " ");
        return SHORT_WORD.matcher(apart).replaceAll(found -> {
            String word = found.group().toLowerCase(Locale.ROOT);
            boolean zone = CalendarWords.zoneOffset(word) != null && !word.matches("wet|west");
            return zone ? word.toUpperCase(Locale.ROOT) : found.group();
        });
    }
}

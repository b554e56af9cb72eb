package org.isotherm.formats.head;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.isotherm.formats.time.TimeCount;
import org.jspecify.annotations.Nullable;

/** What a column's name says about time. */
public final class TimeNames {
    private static final Set<String> TIME =
            words("time times timestamp timestamps stamp datetime date dates datum zeit "
                    + "zeitstempel zeitpunkt messzeit uhrzeit tijd fecha hora tiempo heure horodatage epoch unix unixtime posix "
                    + "utc sdn datenum elapsed seconds sekunden yyyymmdd hhmm hhmmss");
    private static final Set<String> BESIDE = words(
            "and und of day local gmt cet mez iso serial number excel matlab rel "
                    + "relative s sec secs ms msec millis milliseconds us µs μs usec micros microseconds ns min minutes h hours d days");

    private static final Set<String> PARTS = words(
            "year yr yyyy month day doy jday julian hour hr hh hrmn hourmin minute "
                    + "jahr monat stunde jaar maand dag uur annee année mois jour ano año mes dia día anno mese giorno ora");

    private TimeNames() {}

    /** Whether the name speaks of time at all. A capital T is a temperature. */
    public static boolean mentionsTime(String name) {
        return name.matches("(?:t|ts|TS)(?:[ _]?[\\[(].*|_m?s)?")
                || tokens(name).stream().anyMatch(TIME::contains);
    }

    /** Whether the name speaks of nothing else, unlike "Time of flight" or "Time zone". */
    public static boolean isTime(String name) {
        return mentionsTime(name)
                && tokens(name.replaceFirst("[\\[(].*", "")).stream()
                        .allMatch(word -> TIME.contains(word) || BESIDE.contains(word) || word.matches("ts?"));
    }

    public static boolean isTimeInUtc(String name) {
        return isTime(name) && mentionsUtc(name);
    }

    /** Whether the name says UTC, with no offset to that. */
    public static boolean mentionsUtc(String name) {
        return tokens(name.replaceAll("UTC|(?i:(?<=time|date|stamp|zeit)utc|utc(?=time|date|zeit))", " utc "))
                        .contains("utc")
                && !name.matches("(?i).*utc ?[+−-] ?\\d.*");
    }

    /** Whether it may be the name of a time or of one of its parts, in a spelling that is not known exactly. */
    public static boolean hintsAtTime(String name) {
        return isTime(name)
                || name.matches("[A-Z]{1,2}[SD]T|CET|MEZ|GMT|UT")
                || (!tokens(name).isEmpty() && PARTS.contains(tokens(name).get(0)));
    }

    public static boolean mentionsDays(String label) {
        return tokens(label).stream()
                .anyMatch(words("date dates datetime datum fecha excel serial d day days")::contains);
    }

    /** GPS seconds count from 1980, and are as large as Unix seconds. */
    public static boolean mentionsGps(String label) {
        return label.toLowerCase(Locale.ROOT).contains("gps");
    }

    /** Whether the label names a unit of time shorter than a day. */
    public static boolean mentionsShortUnit(String label) {
        TimeCount unit = statedUnit(label);
        return unit == null ? tokens(label).contains("elapsed") : unit != TimeCount.DAYS;
    }

    /** The unit of a relative time; seconds unless the label says otherwise. */
    public static TimeCount relativeUnit(String label) {
        return Objects.requireNonNullElse(statedUnit(label), TimeCount.SECONDS);
    }

    /** The first unit of time in the label, where any other comes before seconds. */
    public static @Nullable TimeCount statedUnit(String label) {
        return tokens(label.replaceAll("(?i)of.?day", "")).stream()
                .map(TimeNames::unit)
                .filter(Objects::nonNull)
                .min(Comparator.comparing(unit -> unit == TimeCount.SECONDS))
                .orElse(null);
    }

    private static @Nullable TimeCount unit(String word) {
        return switch (word) {
            case "s", "sec", "secs", "second", "seconds", "sek", "sekunden" -> TimeCount.SECONDS;
            case "ms", "msec", "msecs", "millis", "millisecond", "milliseconds", "millisekunden" ->
                TimeCount.MILLISECONDS;
            case "us", "µs", "μs", "usec", "micros", "microsecond", "microseconds" -> TimeCount.MICROSECONDS;
            case "ns", "nsec", "nanosecond", "nanoseconds" -> TimeCount.NANOSECONDS;
            case "min", "mins", "minute", "minutes", "minuten" -> TimeCount.MINUTES;
            case "h", "hr", "hrs", "hour", "hours", "std", "stunden" -> TimeCount.HOURS;
            case "d", "day", "days", "tage" -> TimeCount.DAYS;
            default -> null;
        };
    }

    /** The words of a name in lower case, also where only capitals part them. */
    static List<String> tokens(String name) {
        return Arrays.stream(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                        .toLowerCase(Locale.ROOT)
                        .split("\\P{L}+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    public static Set<String> words(String spaced) {
        return Set.of(spaced.split(" ", -1));
    }
}

package org.isotherm.formats.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** A user's pattern for times, in Java's letters ({@code dd/MM/yyyy HH:mm}) or strftime's ({@code %d/%m/%Y %H:%M}). */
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

    private final DateTimeFormatter formatter;
    private final DateOrder order;

    TimePattern(String option) {
        String letters = option.contains("%") ? fromStrftime(option) : option;
        String bare = letters.replaceAll("'[^']*'", "").toLowerCase(Locale.ROOT).replace('u', 'y');
        int year = bare.indexOf('y');
        int day = bare.indexOf('d');
        int month = bare.indexOf('m');
        if (year < 0 || day < 0 || bare.matches(".*[bcfgijlopqrw].*")) {
            throw unknown(option);
        }
        if (year < day) {
            order = month > day ? DateOrder.YDM : DateOrder.YMD;
        } else {
            order = month < day ? DateOrder.MDY : DateOrder.DMY;
        }
        try {
            formatter = new DateTimeFormatterBuilder()
                    .parseCaseInsensitive()
                    .appendPattern(asMeant(letters))
                    .toFormatter(Locale.ENGLISH)
                    .withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw unknown(option);
        }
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

    /** In Java, YYYY is the year of the week, DD the day of the year, and hh means nothing without AM or PM. */
    private static String asMeant(String letters) {
        String[] pieces = letters.split("'", -1);
        boolean halves = letters.replaceAll("'[^']*'", "").contains("a");
        for (int i = 0; i < pieces.length; i += 2) {
            String piece = pieces[i].replaceAll("[yY]", "u").replace("T", "'T'");
            piece = letters.contains("M") ? piece.replace('D', 'd') : piece;
            pieces[i] = halves ? piece : piece.replace('h', 'H');
        }
        return String.join("'", pieces);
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
            ZoneId zone = parsed.query(TemporalQueries.zone());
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

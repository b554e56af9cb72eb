package org.isotherm.server.report.pdf;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.report.content.Sensor;

/** Numbers, times and counts as a report prints them. No line breaks within one. */
record Wording(ZoneId zone) {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.ENGLISH);
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
    private static final char JOIN = '\u00a0';

    String day(Instant time) {
        return DAY.format(time.atZone(zone)).replace(' ', JOIN);
    }

    String time(Instant time) {
        return day(time) + ", " + CLOCK.format(time.atZone(zone));
    }

    /** So many significant digits, or all before the point. */
    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "–";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-6 || size >= 1e9)) {
            return String.format(Locale.ENGLISH, "%.2e", value).replace('-', '−');
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits));
        return fixed(value, size == 0 ? 0 : Math.max(0, digits - rounded.precision() + rounded.scale()));
    }

    static String fixed(double value, int decimals) {
        return String.format(Locale.ENGLISH, "%,." + decimals + "f", value)
                .replaceFirst("^-(?=[0.]+$)", "")
                .replace('-', '−');
    }

    /** A number that somebody typed, as they typed it. */
    static String exact(double value) {
        String text = number(value, 9);
        return text.contains(".") && !text.contains("e") ? text.replaceFirst("\\.?0+$", "") : text;
    }

    static String signed(double value) {
        return (value > 0 ? "+" : "") + number(value, 3);
    }

    static String withUnit(String number, Sensor sensor) {
        return sensor.unit().isEmpty() || number.equals("–")
                ? number
                : (number + JOIN + sensor.unit()).replace(' ', JOIN);
    }

    static String title(Sensor sensor) {
        return sensor.label() + (sensor.unit().isEmpty() ? "" : " (" + sensor.unit() + ")");
    }

    /** Never rounds to all or nothing. */
    static String percent(double share) {
        return fixed(100 * (share <= 0 || share >= 1 ? share : Math.max(0.001, Math.min(0.999, share))), 1) + "%";
    }

    static String count(long count, String noun) {
        return fixed((double) count, 0) + " " + noun + (count == 1 ? "" : "s");
    }

    static String duration(Duration duration) {
        double seconds = duration.toSeconds() + duration.toNanosPart() / 1e9;
        double[] sizes = {86_400, 3600, 60, 1};
        String[] names = {"day", "hour", "minute", "second"};
        int unit = 0;
        while (unit < sizes.length - 1 && seconds < sizes[unit]) {
            unit++;
        }
        String number = exact(new BigDecimal(seconds / sizes[unit], new MathContext(3)).doubleValue());
        return number + JOIN + names[unit] + (number.equals("1") ? "" : "s");
    }

    /** Such as "a, b and 3 more". */
    static String list(List<String> items, int most) {
        if (items.size() > most) {
            return String.join(", ", items.subList(0, most)) + " and " + (items.size() - most) + " more";
        }
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** A user's name, or a token's without its prefix. */
    static String person(String caller) {
        return caller.replaceFirst("^token:", "").replace("ISOTHERM_ADMIN_TOKEN", "Administrator");
    }

    static String kind(AlarmKind kind) {
        return switch (kind) {
            case STRUCTURAL -> "Unusual behaviour";
            case LIMIT -> "Limit passed";
            case DRIFT -> "Slow change";
            case SENSOR -> "Sensor fault";
            case STALE -> "No readings";
            case OUT_OF_RANGE -> "Unfamiliar conditions";
        };
    }
}

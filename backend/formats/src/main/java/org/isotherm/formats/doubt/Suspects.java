package org.isotherm.formats.doubt;

import java.math.BigDecimal;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;

/** Watches one channel for numbers that loggers write in place of a value. Such a number is an extreme, and stands apart. */
final class Suspects {
    private static final double[] MARKERS = {
        99.9,
        99.99,
        888.88,
        999,
        999.9,
        999.99,
        999.999,
        6999,
        7999,
        8888,
        9999,
        9999.9,
        9999.99,
        9999.999,
        32_767,
        32_768,
        65_535,
        99_999,
        99_999.9,
        999_999,
        9_999_999,
        2_147_483_647,
        2_147_483_648.0
    };

    /** Instruments signal overflow with such as 9.9E37 or the greatest float. */
    private static final double HUGE = 1e29;

    private final Extreme least = new Extreme();
    private final Extreme greatest = new Extreme();

    /** The greatest value, how often it came, and the next below it. */
    private static final class Extreme {
        double first = Double.NEGATIVE_INFINITY;
        double second = Double.NEGATIVE_INFINITY;
        long count;

        void add(double value) {
            if (value > first) {
                second = first;
                first = value;
                count = 1;
            } else if (value == first) {
                count++;
            } else {
                second = value;
            }
        }

        boolean isSuspect(boolean negated) {
            boolean marker = first >= HUGE || (negated && (first == 99 || first == 1e6));
            for (double known : MARKERS) {
                marker |= (first == known || first == (float) known) && (negated || known >= 999);
            }
            return marker && second < 0.9 * first;
        }
    }

    void add(double[] values) {
        for (double value : values) {
            if (value > greatest.second) {
                greatest.add(value);
            }
            if (-value > least.second) {
                least.add(-value);
            }
        }
    }

    void report(String channel, Findings findings) {
        if (least.isSuspect(true)) {
            warn(channel, -least.first, least.count, findings);
        }
        if (greatest.isSuspect(false)) {
            warn(channel, greatest.first, greatest.count, findings);
        }
    }

    private static void warn(String channel, double value, long count, Findings findings) {
        String number = Math.abs(value) >= HUGE
                ? Double.toString(value)
                : new BigDecimal(
                                value == (float) value && value % 1 != 0
                                        ? Float.toString((float) value)
                                        : Double.toString(value))
                        .stripTrailingZeros()
                        .toPlainString();
        findings.warn(
                "suspect-value",
                Words.quote(channel) + " holds " + number + " in " + Words.count(count, "row")
                        + ", which was kept as a " + "number. If it means \"no value\", set missing to " + number
                        + ".");
    }
}

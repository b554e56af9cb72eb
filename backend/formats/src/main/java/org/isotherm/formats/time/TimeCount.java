package org.isotherm.formats.time;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A time written as one number: so many units since an epoch, or since a start that is given elsewhere. */
public enum TimeCount implements TimeFormat {
    UNIX("Unix seconds", 1e6, 0, 3e8, 2.6e9),
    UNIX_MS("Unix milliseconds", 1e3, 0, 3e11, 2.6e12),
    UNIX_US("Unix microseconds", 1, 0, 3e14, 2.6e15),
    UNIX_NS("Unix nanoseconds", 1e-3, 0, 3e17, 2.6e18),
    LABVIEW("seconds since 1904", 1e6, -24_107, 3e9, 4.6e9),
    EXCEL("Excel day numbers", Stamp.DAY, -25_569, 29_221, 54_789),
    EXCEL_1904("Excel day numbers from 1904", Stamp.DAY, -24_107, 0, 0),
    MATLAB("MATLAB day numbers", Stamp.DAY, -719_529, 719_529, 748_749),
    SECONDS(1e6),
    MILLISECONDS(1e3),
    MICROSECONDS(1),
    NANOSECONDS(1e-3),
    MINUTES(6e7),
    HOURS(3.6e9),
    DAYS(Stamp.DAY);

    /** Years 1000 to 9999 lie within so many microseconds of 1970. */
    private static final double FARTHEST = 2.5e17;

    /** A double holds a MATLAB day number to 10 microseconds, and sums of them drift. */
    private static final double DAY_NOISE = 50;

    private static final long[] ROUND_STEPS = {60 * Stamp.SECOND, Stamp.SECOND, 1000};

    private final String words;
    private final double micros;
    private final long epochDay;
    private final double least;
    private final double most;

    TimeCount(String words, double micros, long epochDay, double least, double most) {
        this.words = words;
        this.micros = micros;
        this.epochDay = epochDay;
        this.least = least;
        this.most = most;
    }

    TimeCount(double micros) {
        this("", micros, 0, 0, 0);
    }

    /** The count by which this number is a time between about 1980 and 2050. */
    public static @Nullable TimeCount byMagnitude(double number) {
        for (TimeCount count : values()) {
            if (number >= count.least && number < count.most) {
                return count;
            }
        }
        return null;
    }

    public boolean needsStart() {
        return words.isEmpty();
    }

    /** Day numbers are wall-clock times, while the other epochs are in UTC. */
    public boolean isLocal() {
        return !needsStart() && micros == Stamp.DAY;
    }

    /** Whether its unit is a fraction of a second, and smaller than the other's. */
    public boolean isFinerThan(TimeCount other) {
        return micros < Stamp.SECOND && micros < other.micros;
    }

    public String option() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String words() {
        return needsStart() ? option() : words;
    }

    /**
     * Microseconds since 1970, or since the start, or {@link TimeReader#NO_TIME}. A fraction of a day is seldom exact,
     * so it is taken as the roundest time that its digits allow.
     *
     * @param decimals the decimals written, or -1 if the number is as exact as a double
     */
    public long toMicros(double number, int decimals) {
        double exact = (number + epochDay * (Stamp.DAY / micros)) * micros;
        if (!(Math.abs(exact) < FARTHEST) || (!needsStart() && (number < 0 || (isLocal() && number < 1)))) {
            return TimeReader.NO_TIME;
        }
        if (micros == Stamp.DAY) {
            double slack = Math.max(DAY_NOISE, decimals < 0 ? 0 : micros * Math.pow(10, -decimals) / 2);
            for (long step : ROUND_STEPS) {
                long round = Math.round(exact / step) * step;
                if (Math.abs((double) round - exact) <= slack) {
                    return round;
                }
            }
        }
        return Math.round(exact);
    }
}

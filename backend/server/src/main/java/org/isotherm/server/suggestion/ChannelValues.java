package org.isotherm.server.suggestion;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Micros;

/** One channel's values in a sample, and what they look like. Ranges are taken between quantiles, so spikes do no harm. */
final class ChannelValues {
    private static final double YEAR = 365.2425 * Micros.DAY;
    private static final double TAIL = 0.02;

    /** With fewer values than this, their pattern is no evidence. */
    private static final int FEW = 20;

    private final RowSample sample;
    private final double[] column;
    private final int[] rows;
    private final double[] sorted;

    ChannelValues(RowSample sample, int channel) {
        this.sample = sample;
        column = sample.columns()[channel];
        rows = sample.present(channel).stream().toArray();
        sorted = Vectors.select(column, rows);
        Arrays.sort(sorted);
    }

    int count() {
        return rows.length;
    }

    boolean constant() {
        return sorted[count() - 1] - sorted[0] <= 1e-12 * Math.abs(sorted[0]);
    }

    /** Whether one value takes up four rows in five. */
    boolean hardlyVaries() {
        double median = quantile(0.5);
        return count() >= FEW
                && Arrays.stream(sorted).filter(value -> value == median).count() >= 0.8 * count();
    }

    /** Whether it takes at most three values, all whole numbers. */
    boolean flag() {
        return count() >= FEW
                && Arrays.stream(sorted).allMatch(value -> value == Math.rint(value))
                && Arrays.stream(sorted).distinct().limit(4).count() <= 3;
    }

    /** Whether it nearly always rises by the same amount for each row, or for each second. */
    boolean counter() {
        return count() >= FEW
                && (risesWith(row -> sample.rows()[row]) || (sample.timed() && risesWith(row -> sample.times()[row])));
    }

    /** Whether it rests at zero and leaves it only upwards, as rain, sunshine and traffic do. */
    boolean bursts() {
        double high = quantile(1 - TAIL) > 0 ? quantile(1 - TAIL) : quantile(1);
        return count() >= FEW && high > 0 && quantile(TAIL) > -0.02 * high && quantile(0.3) < 0.01 * high;
    }

    boolean within(double low, double high) {
        return quantile(TAIL) >= low && quantile(1 - TAIL) <= high;
    }

    /** Whether these could be degrees Celsius on a structure. */
    boolean likeDegrees() {
        return within(-50, 70) && quantile(1 - TAIL) - quantile(TAIL) > 1;
    }

    /** Whether it moves with a thermometer, at much the same level and by much the same amount. */
    boolean resembles(ChannelValues thermometer) {
        int[] shared = RowSample.spread(
                Arrays.stream(rows)
                        .filter(row -> !Double.isNaN(thermometer.column[row]))
                        .toArray(),
                1024);
        if (shared.length < FEW) {
            return false;
        }
        Centred own = Centred.of(clipped(shared));
        Centred other = Centred.of(thermometer.clipped(shared));
        double ratio = own.deviation() / other.deviation();
        return own.correlation(other) > 0.85
                && ratio > 0.6
                && ratio < 1.6
                && Math.abs(own.mean() - other.mean()) < Math.min(4, other.deviation());
    }

    /**
     * How much it looks like the air's temperature, from 0 to 1: the share of its variance in a yearly cycle that peaks
     * in midsummer of either hemisphere, or in a shorter record the share in a daily cycle. It is 0 unless the level and
     * the spread are those of a climate.
     */
    double likenessToAir() {
        if (!sample.timed() || count() < FEW || !likeDegrees()) {
            return 0;
        }
        Centred values = Centred.of(clipped(rows));
        double span = sample.times()[rows[count() - 1]] - sample.times()[rows[0]];
        if (values.mean() < -5 || values.mean() > 32 || values.deviation() < 2 || span < 2 * Micros.DAY) {
            return 0;
        }
        if (span < 0.9 * YEAR) {
            return Math.min(1, shareInWave(values, Micros.DAY, 0) + shareInWave(values, Micros.DAY, 0.25));
        }
        // The air is warmest or coldest around 20 January. A structure follows later, into the wave a quarter on.
        double inPhase = shareInWave(values, YEAR, 20 / 365.0);
        return shareInWave(values, YEAR, 20 / 365.0 + 0.25) < 0.15 * inPhase ? inPhase : 0;
    }

    /** The values in these rows, with both tails drawn in. */
    double[] clipped(int[] among) {
        double low = quantile(TAIL);
        double high = quantile(1 - TAIL);
        return Arrays.stream(among)
                .mapToDouble(row -> low < high ? Math.max(low, Math.min(high, column[row])) : column[row])
                .toArray();
    }

    private double shareInWave(Centred values, double period, double phase) {
        double[] wave = Arrays.stream(rows)
                .mapToDouble(row -> Math.cos(2 * Math.PI * (sample.times()[row] % period / period - phase)))
                .toArray();
        Centred centred = Centred.of(wave);
        // Rows that all fall on one time of day say nothing of a daily cycle.
        return centred.deviation() < 0.3 ? 0 : Math.pow(values.correlation(centred), 2);
    }

    private boolean risesWith(IntToDoubleFunction clock) {
        double[] rates = IntStream.range(1, count())
                .mapToDouble(i -> (column[rows[i]] - column[rows[i - 1]])
                        / (clock.applyAsDouble(rows[i]) - clock.applyAsDouble(rows[i - 1])))
                .toArray();
        double usual = Vectors.median(rates);
        return usual > 0
                && Arrays.stream(rates)
                                .filter(rate -> Math.abs(rate - usual) < 1e-3 * usual)
                                .count()
                        > 0.9 * rates.length;
    }

    private double quantile(double share) {
        return sorted[(int) Math.round(share * (count() - 1))];
    }
}

package org.isotherm.server.series;

/** The values of a column in some rows. Where {@code count} is 0, the other three are NaN. */
public record ColumnStatistics(long count, double min, double max, double mean) {
    public static final ColumnStatistics EMPTY = new ColumnStatistics(0, Double.NaN, Double.NaN, Double.NaN);

    static ColumnStatistics of(double[] values, int from, int to) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        double sum = 0;
        int count = 0;
        for (int row = from; row < to; row++) {
            double value = values[row];
            if (!Double.isNaN(value)) {
                min = value < min ? value : min;
                max = value > max ? value : max;
                sum += value;
                count++;
            }
        }
        if (count == 0) {
            return EMPTY;
        }
        if (!Double.isFinite(sum) && to - from > 1) {
            // Values near the largest double overflow their sum, but not their mean.
            int middle = (from + to) >>> 1;
            return of(values, from, middle).plus(of(values, middle, to));
        }
        return clamped(count, min, max, sum / count);
    }

    /** The statistics of these values and the others together. */
    public ColumnStatistics plus(ColumnStatistics other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        long total = count + other.count;
        double sum = mean * count + other.mean * other.count;
        return clamped(
                total,
                Math.min(min, other.min),
                Math.max(max, other.max),
                Double.isFinite(sum)
                        ? sum / total
                        : mean * ((double) count / total) + other.mean * ((double) other.count / total));
    }

    /** Rounding must not carry the mean of equal values away from them. */
    private static ColumnStatistics clamped(long count, double min, double max, double mean) {
        return new ColumnStatistics(count, min, max, Math.max(min, Math.min(max, mean)));
    }
}

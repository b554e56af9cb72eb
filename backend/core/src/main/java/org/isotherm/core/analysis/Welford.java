package org.isotherm.core.analysis;

/** The running mean and standard deviation of the finite values that it is given, by Welford's method. */
final class Welford {
    private long count;
    private double mean;
    private double squares;

    void add(double value) {
        if (Double.isFinite(value)) {
            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }
    }

    double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    double deviation() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
    }
}

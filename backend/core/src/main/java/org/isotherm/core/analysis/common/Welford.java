package org.isotherm.core.analysis.common;

/** The running mean and standard deviation of the finite values that it is given, by Welford's method. */
public final class Welford {
    private long count;
    private double mean;
    private double squares;

    public void add(double value) {
        if (Double.isFinite(value)) {
            double step = value - mean;
            mean += step / ++count;
            squares += step * (value - mean);
        }
    }

    public double mean() {
        return count == 0 ? Double.NaN : mean;
    }

    public double deviation() {
        return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1));
    }
}

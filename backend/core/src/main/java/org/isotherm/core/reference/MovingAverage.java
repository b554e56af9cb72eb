package org.isotherm.core.reference;

import org.isotherm.core.report.Range;

/**
 * A confounder's exponential moving average: a value Δt after the last counts 1 − exp(−Δt/τ). It starts at the first
 * value, and a long gap all but restarts it. A missing or wild value passes through and leaves it as it is, so that one
 * marker such as −9999 cannot spoil the days that follow. A row that is not later than the last one has no weight.
 */
public final class MovingAverage {
    private final long lag;
    private final Range plausible;
    private long time;
    private double value = Double.NaN;
    private long step;
    private double weight;

    /** The lag is in microseconds; with 0 every value passes through. */
    public MovingAverage(long lag, Range plausible) {
        this.lag = lag;
        this.plausible = plausible;
    }

    public double next(long rowTime, double raw) {
        if (lag == 0 || !plausible.contains(raw)) {
            return raw;
        }
        if (Double.isNaN(value)) {
            restore(rowTime, raw);
        } else if (rowTime > time) {
            if (rowTime - time != step) {
                step = rowTime - time;
                weight = -StrictMath.expm1(-(double) step / lag);
            }
            restore(rowTime, value + weight * (raw - value));
        }
        return value;
    }

    public void restore(long lastTime, double average) {
        time = lastTime;
        value = average;
    }

    public long time() {
        return time;
    }

    /** NaN before the first value, and without a lag. */
    public double value() {
        return value;
    }
}

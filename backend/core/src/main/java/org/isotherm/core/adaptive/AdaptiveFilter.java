package org.isotherm.core.adaptive;

import java.util.Arrays;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;

/**
 * Judges each row's residuals r against their recent level ℓ. With e = r − ℓ and v = W(z) e, the statistic is vᵀ C⁻¹ v.
 * Then ℓ moves by a w e, with a = 1 − exp(−Δt / memory) but at most 0.2, and w = 1 within the limit and limit / statistic
 * above it. A missing output is struck from e and from its covariance, and its level stays. It belongs to one thread.
 *
 * <p>ℓ absorbs slow damage, so the filter also measures drift: ℓ against its own limit, and the share of the last hours'
 * rows that the fixed chart would flag against one half.
 */
public final class AdaptiveFilter {
    static final double MOSTLY = 0.5;

    private static final double MOST_WEIGHT = 0.2;

    /** How long the fixed chart must exceed its limit for that to count as lasting, unless the memory is shorter. */
    private static final long LASTING = 12 * Micros.HOUR;

    /** A row moves the quick level as if it lay at most this many control limits from it. */
    private static final double QUICK_REACH = 4;

    private final Calibrated chart;
    private final int p;
    private final Probe probe;
    private final double[] difference;
    private final double[] whitened;
    private double statistic;
    private double limit;
    private double drift;
    private double[] contributions = {};
    private boolean sudden;

    /**
     * What all filters of one chart share.
     *
     * @param factor the Cholesky factor of C
     * @param fixedLimits the fixed chart's limit for each number of observed outputs
     */
    public record Calibrated(Surface surface, AdaptiveLimits.ForMemory limits, double[] factor, double[] fixedLimits) {
        public static Calibrated of(Surface surface, AdaptiveLimits.ForMemory limits, double[] fixedLimits) {
            double[] factor = new double[limits.covariance().length];
            Triangle.factor(limits.covariance(), fixedLimits.length - 1, 0, factor);
            return new Calibrated(surface, limits, factor, fixedLimits);
        }
    }

    public AdaptiveFilter(Calibrated chart) {
        this.chart = chart;
        p = chart.fixedLimits().length - 1;
        probe = chart.surface().probe();
        difference = new double[p];
        whitened = new double[p];
    }

    /** The weight a of a row that comes this many microseconds after the last. */
    public static double weight(long elapsed, long memory) {
        return Math.min(MOST_WEIGHT, -StrictMath.expm1(-(double) Math.max(0, elapsed) / memory));
    }

    /** Takes in a row that has at least one output, and its confounders after any lag. */
    public void step(Levels levels, long time, double[] at, double[] residuals) {
        long memory = chart.limits().memory();
        Normal normal = probe.moveTo(at);
        Arrays.fill(normal.mean(), 0);
        double quickWeight = weight(time - levels.time, Math.min(memory, LASTING));
        double fixed = distance(normal, residuals, levels.accepted);
        double fixedLimit = chart.fixedLimits()[normal.dof()];
        levels.exceeding += quickWeight * ((fixed > fixedLimit ? 1 : 0) - levels.exceeding);
        double reach = QUICK_REACH * fixedLimit / distance(normal, residuals, levels.quick);
        move(levels.quick, quickWeight * Math.sqrt(Math.min(1, reach)));

        distance(normal, residuals, levels.level);
        limit = chart.limits().limit() * fixedLimit / chart.fixedLimits()[p];
        judge(normal);
        move(levels.level, weight(time - levels.time, memory) * Math.min(1, limit / statistic));
        levels.time = Math.max(levels.time, time);

        double moved =
                distance(normal, levels.level, levels.accepted) / chart.limits().driftLimit();
        sudden = levels.exceeding > MOSTLY && levels.exceeding / MOSTLY > moved;
        drift = Math.max(moved, levels.exceeding / MOSTLY);
    }

    public double statistic() {
        return statistic;
    }

    /** The limit for as many outputs as the last row had. */
    public double limit() {
        return limit;
    }

    /** How far the statistic would fall without each output; none unless it is above its limit. */
    public double[] contributions() {
        return contributions;
    }

    /** How far the level has moved, as a multiple of what is allowed. */
    public double drift() {
        return drift;
    }

    /** Each output's level less the accepted one; the quick level while that is what shows the drift. */
    public double[] change(Levels levels) {
        double[] change = (sudden ? levels.quick : levels.level).clone();
        Vectors.add(change, -1, levels.accepted);
        return change;
    }

    /** Each output's contribution to the squared distance of a change, at the last row's point. */
    public double[] contributionsTo(double[] change) {
        return contributions(probe.normal(), change);
    }

    private double[] contributions(Normal normal, double[] values) {
        double[] result = new double[p];
        normal.distance(values);
        normal.contributions(result);
        return result;
    }

    private double distance(Normal normal, double[] values, double[] from) {
        for (int j = 0; j < p; j++) {
            difference[j] = values[j] - from[j];
        }
        return normal.distance(difference);
    }

    /** A distance that overflowed is the greatest double, so its row's weight is tiny but the product is not. */
    private void move(double[] level, double weight) {
        for (int j = 0; j < p; j++) {
            if (Math.abs(difference[j]) < 1e100) {
                level[j] += weight * difference[j];
            }
        }
    }

    private void judge(Normal normal) {
        boolean complete = normal.dof() == p;
        if (complete) {
            probe.whiten(difference, whitened);
            statistic = Normal.finite(Triangle.solve(chart.factor(), p, whitened));
        }
        contributions = new double[0];
        if (!complete || statistic > limit) {
            Normal differences = ofDifferences(normal);
            statistic = complete ? statistic : differences.distance(difference);
            contributions = statistic > limit ? contributions(differences, difference) : contributions;
        }
    }

    /** The distribution of e, whose covariance is the inverse of Wᵀ C⁻¹ W. */
    private Normal ofDifferences(Normal normal) {
        double[][] columns = new double[p][p];
        double[] precision = new double[Triangle.size(p)];
        for (int j = 0; j < p; j++) {
            double[] unit = new double[p];
            unit[j] = 1;
            normal.distance(unit);
            probe.whiten(unit, columns[j]);
            Triangle.solve(chart.factor(), p, columns[j]);
            for (int k = 0; k <= j; k++) {
                precision[Triangle.index(j, k)] = Vectors.dot(columns[j], columns[k]);
            }
        }
        Normal differences = new Normal(p);
        boolean singular = Triangle.factor(Triangle.inverse(precision, p), p, 0, differences.factor()) >= 0;
        return singular ? normal : differences;
    }
}

package org.isotherm.core.numeric;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;

/** Quantiles of the χ² distribution. */
public final class ChiSquare {
    private ChiSquare() {}

    /** The value that is exceeded with this probability. */
    public static double limit(int dof, double rate) {
        return ChiSquaredDistribution.of(dof).inverseSurvivalProbability(rate);
    }

    /** The limit for each number of observed outputs as a share of the limit for all; NaN for none. */
    public static double[] shares(int outputs, double rate) {
        double whole = limit(outputs, rate);
        double[] shares = new double[outputs + 1];
        Arrays.setAll(shares, dof -> dof == 0 ? Double.NaN : limit(dof, rate) / whole);
        return shares;
    }
}

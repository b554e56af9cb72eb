package org.isotherm.core.model;

import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.surface.Probe;

/**
 * The outputs' mean and covariance at one point.
 *
 * @param at the confounders' values that were asked for, after any lag
 * @param effectiveRows (Σw)² / Σw² of the covariance kernel's weights
 * @param extrapolated the reference data hold nothing near the point
 * @param repaired the covariance borrows from a wider kernel, or was blended to be positive definite
 */
public record Estimate(
        double[] at,
        double[] mean,
        double[][] covariance,
        double[][] correlation,
        double effectiveRows,
        boolean extrapolated,
        boolean repaired) {

    static Estimate of(double[] at, Probe probe, double[] packed, boolean repaired) {
        int p = probe.normal().mean().length;
        double[][] covariance = Triangle.unpack(packed, p);
        double[][] correlation = new double[p][p];
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < p; k++) {
                // A raw variance is 0 where a sensor was stuck.
                double scale = Math.sqrt(covariance[j][j]) * Math.sqrt(covariance[k][k]);
                correlation[j][k] = j == k ? 1 : scale > 0 ? covariance[j][k] / scale : 0;
            }
        }
        return new Estimate(
                at.clone(),
                probe.normal().mean(),
                covariance,
                correlation,
                probe.effectiveRows(),
                probe.extrapolated(),
                repaired);
    }
}

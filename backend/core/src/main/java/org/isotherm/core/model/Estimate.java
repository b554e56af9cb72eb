package org.isotherm.core.model;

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
        boolean repaired) {}

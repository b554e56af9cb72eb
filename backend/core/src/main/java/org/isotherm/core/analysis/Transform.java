package org.isotherm.core.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What rows are turned into. Null takes the default.
 *
 * @param type the scores by default
 * @param pca the components behind scores and reconstructions; the conditional ones by default
 * @param standardize whether each output is divided by its overall residual standard deviation before the PCA
 * @param at the confounders' values to normalise to, or to build a conditional reconstruction around
 * @param dropped the number of leading components that a reconstruction leaves out; 1 by default
 */
public record Transform(
        @Nullable Type type,
        @Nullable Pca pca,
        @Nullable Boolean standardize,
        @Nullable List<Double> at,
        @Nullable Integer dropped) {
    /** Conditional scores, with every default. */
    public static final Transform SCORES = new Transform(null, null, null, null, null);

    /** The kinds of result. */
    public enum Type {
        /** The standardised scores of Neumann et al. 2025, Eq. (7). */
        SCORES,
        /** The outputs with the mean and covariance that they have at one point. */
        NORMALISED,
        /** The outputs rebuilt without the first components. */
        RECONSTRUCTION
    }

    /** The kinds of principal components. */
    public enum Pca {
        CONDITIONAL,
        /** Those of the plain covariance, which ignore the confounders. */
        ORDINARY
    }
}

package org.isotherm.core.model;

import java.util.List;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.settings.FitSettings;

/** A fitted model. It never changes, and any number of threads may share it. */
public final class Model {
    private final ModelDescription description;

    Model(ModelDescription description) {
        this.description = description;
    }

    public ModelDescription description() {
        return description;
    }

    /** The settings with every tuned value filled in. */
    public FitSettings settings() {
        return description.settings();
    }

    public List<String> outputs() {
        return settings().outputs();
    }

    /** The order in which rows supply their values: the outputs, then each confounder's channel once. */
    public List<String> channels() {
        return settings().channels();
    }

    /** The control limit for a row with this many outputs observed. */
    public double limit(int dof) {
        throw new UnsupportedOperationException();
    }

    /** The mean and covariance at one value of each confounder (after any lag). */
    public Estimate estimate(double... at) {
        throw new UnsupportedOperationException();
    }

    /** The same before any repair; its covariance need not be positive definite. */
    public Estimate rawEstimate(double... at) {
        throw new UnsupportedOperationException();
    }

    /** The conditional principal components at a point. */
    public PrincipalComponents components(boolean standardize, double... at) {
        throw new UnsupportedOperationException();
    }

    /** The principal components of the reference rows' plain covariance, which ignores the confounders. */
    public PrincipalComponents ordinaryComponents(boolean standardize) {
        throw new UnsupportedOperationException();
    }

    /** The map W(z) between outputs and uncorrelated residuals of variance 1. */
    public Whitening whitening(double... at) {
        throw new UnsupportedOperationException();
    }

    /** A scorer that has seen no row yet. */
    public Scorer scorer() {
        return scorer(LagState.START);
    }

    /** A scorer that carries on from an earlier one's state. */
    public Scorer scorer(LagState state) {
        throw new UnsupportedOperationException();
    }

    /** About how much memory the model takes, for the weight in a cache. */
    public long sizeInBytes() {
        throw new UnsupportedOperationException();
    }
}

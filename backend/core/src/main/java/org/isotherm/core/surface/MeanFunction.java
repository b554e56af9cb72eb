package org.isotherm.core.surface;

import org.isotherm.core.numeric.Encoder;

/** A fitted mean as a function of the confounders. Beyond the rows' range and in their gaps, use a {@link SupportedMean}. */
public sealed interface MeanFunction permits KernelMean, RegressionMean, ZeroEstimator.ZeroMean {
    /** Writes each output's mean at a point. */
    void at(double[] z, double[] result);

    /**
     * Writes the mean at a reference row's point as it would be without that row, for each output that the row has.
     *
     * @return whether the other rows are so far away that a wider kernel had to be used
     */
    boolean without(double[] z, double[] outputs, double[] result);

    void write(Encoder out);

    long sizeInBytes();
}

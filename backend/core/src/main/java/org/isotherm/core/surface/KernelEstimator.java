package org.isotherm.core.surface;

import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.sums.NodeSums;

/** The Gaussian-weighted average of the rows around z (Nadaraya and Watson): Neumann et al. 2025, Eq. (2). */
sealed class KernelEstimator extends MeanEstimator permits ConstantEstimator {
    @Override
    public MeanFunction fit(NodeSums sums, Frame frame, double[] parameters) {
        return KernelMean.fit(sums, frame, false, parameters);
    }

    @Override
    MeanFunction read(Decoder in, Frame frame, double[] parameters) {
        return KernelMean.read(in, frame, false, parameters);
    }

    @Override
    boolean varies(double parameter) {
        return Double.isFinite(parameter);
    }

    @Override
    public double[] weights(BinnedRows rows, int at, double parameter, double scale) {
        return rows.kernelWeights(at, scale * parameter);
    }

    @Override
    public double bandwidth(double parameter) {
        return parameter;
    }
}

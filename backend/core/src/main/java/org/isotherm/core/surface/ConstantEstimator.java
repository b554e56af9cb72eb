package org.isotherm.core.surface;

import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.sums.NodeSums;

/** The plain average of all rows. It is fitted and stored as the kernel mean of infinite bandwidth. */
final class ConstantEstimator extends MeanEstimator {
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
        return false;
    }

    @Override
    public double[] weights(BinnedRows rows, int at, double parameter, double scale) {
        return rows.kernelWeights(at, Double.POSITIVE_INFINITY);
    }
}

package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.sums.NodeSums;

/** A mean that is known to be zero, as in the simulation study of Neumann et al. 2025. It stores nothing. */
final class ZeroEstimator extends MeanEstimator {
    @Override
    public MeanFunction fit(NodeSums sums, Frame frame, double[] parameters) {
        return new ZeroMean();
    }

    @Override
    MeanFunction read(Decoder in, Frame frame, double[] parameters) {
        return new ZeroMean();
    }

    @Override
    boolean varies(double parameter) {
        return false;
    }

    @Override
    public double[] weights(BinnedRows rows, int at, double parameter, double scale) {
        return new double[rows.counts().length];
    }

    record ZeroMean() implements MeanFunction {
        @Override
        public void at(double[] z, double[] result) {
            Arrays.fill(result, 0);
        }

        @Override
        public boolean without(double[] z, double[] outputs, double[] result) {
            at(z, result);
            return false;
        }

        @Override
        public void write(Encoder out) {}

        @Override
        public long sizeInBytes() {
            return 0;
        }
    }
}

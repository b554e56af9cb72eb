package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.NodeSums;

/** The outputs' mean as a function of the confounders. It knows nothing of ranges and gaps; a {@link Support} does. */
public sealed interface MeanFunction permits KernelMean, RegressionMean, MeanFunction.Zero {
    /** Fits a mean with one parameter (bandwidth, breakpoint or penalty) for each output. */
    static MeanFunction fit(NodeSums sums, Frame frame, MeanSettings.Method method, double[] parameters) {
        return switch (method) {
            case LOCAL_LINEAR, KERNEL, CONSTANT ->
                KernelMean.fit(sums, frame, method == MeanSettings.Method.LOCAL_LINEAR, parameters);
            case BILINEAR, SPLINE -> RegressionMean.fit(sums, Basis.of(method, frame, parameters));
            case ZERO -> new Zero();
        };
    }

    static MeanFunction read(Decoder in, Frame frame, MeanSettings.Method method, double[] parameters) {
        return switch (method) {
            case LOCAL_LINEAR, KERNEL, CONSTANT ->
                KernelMean.read(in, frame, method == MeanSettings.Method.LOCAL_LINEAR, parameters);
            case BILINEAR, SPLINE -> RegressionMean.read(in, Basis.of(method, frame, parameters));
            case ZERO -> new Zero();
        };
    }

    void at(double[] z, double[] result);

    /**
     * Writes the mean at a reference row's point as it would be without that row, for each output that the row has.
     *
     * @return whether the row stands so much alone that the rest had to be reached by a wider kernel
     */
    boolean without(double[] z, double[] outputs, double[] result);

    void write(Encoder out);

    long sizeInBytes();

    /** No mean, as in the paper's simulation. */
    record Zero() implements MeanFunction {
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

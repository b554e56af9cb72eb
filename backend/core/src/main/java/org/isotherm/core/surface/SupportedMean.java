package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.NodeSums;
import org.jspecify.annotations.Nullable;

/** A mean that runs straight through the rows' gaps. Beyond their range it is held, or follows an extrapolation. */
public final class SupportedMean {
    private final MeanFunction function;
    private final Support support;
    private final @Nullable Extrapolation extrapolation;
    private final int dimensions;
    private final int outputs;

    SupportedMean(
            MeanFunction function,
            Support support,
            @Nullable Extrapolation extrapolation,
            int dimensions,
            int outputs) {
        this.extrapolation = extrapolation;
        this.function = function;
        this.support = support;
        this.dimensions = dimensions;
        this.outputs = outputs;
    }

    public static SupportedMean fit(NodeSums sums, Frame frame, MeanSettings.Method method, double[] parameters) {
        MeanEstimator estimator = MeanEstimator.of(method);
        double smallest =
                Arrays.stream(parameters).map(estimator::bandwidth).min().orElseThrow();
        return new SupportedMean(
                estimator.fit(sums, frame, parameters),
                Support.of(sums, frame, smallest),
                null,
                frame.dimensions(),
                parameters.length);
    }

    public MeanFunction function() {
        return function;
    }

    /** Writes the mean at a point (its first argument) into its second. It belongs to one thread. */
    public BiConsumer<double[], double[]> reader() {
        Placement place = new Placement(dimensions);
        return (z, result) -> {
            support.place(z, place);
            at(place, result);
            if (extrapolation != null) {
                extrapolation.addShift(z, result);
            }
        };
    }

    void at(Placement place, double[] result) {
        function.at(place.point, result);
        if (place.share > 0) {
            double[] beyond = new double[outputs];
            function.at(place.beyond, beyond);
            Vectors.between(result, beyond, place.share, result);
        }
    }
}

package org.isotherm.core.analysis;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Simulated;

/** Runs the test of a constant covariance on simulated data, after a local-linear mean with a bandwidth of 1 °C. */
final class Rejections {
    private Rejections() {}

    /** The share of seeds that are rejected at 5%. */
    static double share(int runs, IntFunction<Simulated> bySeed) {
        return (double) IntStream.rangeClosed(1, runs)
                        .mapToObj(bySeed)
                        .filter(data -> test(data).rejected())
                        .count()
                / runs;
    }

    static CovarianceTest test(Simulated data) {
        var model = data.fit(Simulated.DEFAULTS
                .withMean(MeanSettings.localLinear(1))
                .withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT))
                .withLimit(LimitSettings.chiSquare(0.01)));
        return SignFlipTest.test(model, data.source(), data.rows(), ResamplingSettings.DEFAULT, null, Progress.NONE);
    }

    /** A covariance with correlated outputs that does not depend on z. */
    static double[][] constant(double z) {
        return new double[][] {{1, 0.6, -0.3}, {0.6, 2, 0.2}, {-0.3, 0.2, 0.5}};
    }
}

package org.isotherm.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;

/** The models that one covariance setting gives over the seeded runs of the simulation study. */
record StudyRuns(int n, List<Model> models) {
    static final CovarianceSettings TUNED = CovarianceSettings.of(CovarianceSettings.Method.PAIRWISE);
    static final double[] TEMPERATURES =
            IntStream.rangeClosed(0, 50).mapToDouble(i -> -5 + 0.5 * i).toArray();

    static StudyRuns of(int n, int runs, CovarianceSettings covariance) {
        return new StudyRuns(
                n,
                IntStream.rangeClosed(1, runs)
                        .mapToObj(seed -> Simulated.grid(seed, n, Shape::together)
                                .fit(Simulated.DEFAULTS
                                        .withMean(MeanSettings.of(MeanSettings.Method.ZERO))
                                        .withCovariance(covariance)
                                        .withLimit(LimitSettings.chiSquare(0.01))))
                        .toList());
    }

    /** Each run's estimate before any repair, ascending. */
    double[] estimates(Shape shape, double z) {
        return models.stream()
                .map(model -> model.rawEstimate(z))
                .mapToDouble(estimate -> entry(estimate, shape))
                .sorted()
                .toArray();
    }

    /** The root mean square error over all runs and temperatures. */
    double error(Shape shape) {
        return Math.sqrt(Arrays.stream(TEMPERATURES)
                .flatMap(z -> Arrays.stream(estimates(shape, z)).map(value -> Math.pow(value - shape.at(z), 2)))
                .average()
                .orElseThrow());
    }

    /** A quantile of the runs' bandwidths. */
    double bandwidth(Shape shape, double share) {
        return quantile(
                models.stream()
                        .mapToDouble(model -> model.settings().covariance().bandwidthOf(shape.first, shape.second))
                        .sorted()
                        .toArray(),
                share);
    }

    static double quantile(double[] ascending, double share) {
        return ascending[(int) Math.round(share * (ascending.length - 1))];
    }

    private static double entry(Estimate estimate, Shape shape) {
        return (shape == Shape.VARIANCE ? estimate.covariance() : estimate.correlation())[shape.first][shape.second];
    }
}

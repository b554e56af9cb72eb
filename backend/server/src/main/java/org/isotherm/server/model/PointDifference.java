package org.isotherm.server.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a second model differs from a first at one point. No figure depends on the outputs' units.
 *
 * @param divergence the symmetric Kullback-Leibler divergence of the two normal distributions
 * @param mean the largest shift of a mean, in the first model's standard deviations
 * @param deviation the ratio of standard deviations, second to first, that is furthest from 1
 * @param correlation the largest change of a correlation; null with one output
 */
record PointDifference(
        double[] at,
        double divergence,
        LargestChange mean,
        LargestChange deviation,
        @Nullable LargestChange correlation) {

    /** A figure, and the output or the pair that has it. */
    record LargestChange(List<String> outputs, double value) {}

    static PointDifference of(EstimateView a, EstimateView b) {
        List<String> outputs = a.outputs();
        LargestChange mean = new LargestChange(outputs.subList(0, 1), 0);
        LargestChange deviation = new LargestChange(outputs.subList(0, 1), 1);
        LargestChange correlation = null;
        for (int j = 0; j < outputs.size(); j++) {
            double shift = (b.mean()[j] - a.mean()[j]) / Math.sqrt(a.covariance()[j][j]);
            if (Math.abs(shift) > Math.abs(mean.value())) {
                mean = new LargestChange(List.of(outputs.get(j)), shift);
            }
            double ratio = Math.sqrt(b.covariance()[j][j] / a.covariance()[j][j]);
            if (Math.abs(Math.log(ratio)) > Math.abs(Math.log(deviation.value()))) {
                deviation = new LargestChange(List.of(outputs.get(j)), ratio);
            }
            for (int k = 0; k < j; k++) {
                double change = b.correlation()[j][k] - a.correlation()[j][k];
                if (correlation == null || Math.abs(change) > Math.abs(correlation.value())) {
                    correlation = new LargestChange(List.of(outputs.get(k), outputs.get(j)), change);
                }
            }
        }
        double divergence = Divergence.between(a.mean(), a.covariance(), b.mean(), b.covariance());
        return new PointDifference(a.at(), divergence, mean, deviation, correlation);
    }
}

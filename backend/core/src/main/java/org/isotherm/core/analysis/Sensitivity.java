package org.isotherm.core.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.isotherm.core.analysis.DetectableChange.DetectableShift;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * The smallest detectable change, from the model alone. A shift δ of output j makes the squared distance of normal
 * residuals noncentral χ², with the noncentrality δ² (Σ⁻¹)ⱼⱼ.
 *
 * <p>A settled MEWMA has the same mean shift and less noise. Autocorrelation leaves it more noise than the textbook's
 * λ / (2 − λ), by about the factor that its calibrated limit exceeds the Hotelling chart's.
 */
public final class Sensitivity {
    private static final int QUANTILES = 1000;
    private static final int BISECTIONS = 50;
    /** Each point decomposes a matrix, while the caller waits. */
    private static final double MOST_WORK = 2e8;

    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private Sensitivity() {}

    /**
     * Points along the first confounder's reference range, 61 by default.
     *
     * @param others the values at which the other confounders are held; by default the middle of their ranges
     */
    public static double[][] pointsAlong(Model model, @Nullable Integer points, @Nullable List<Double> others) {
        int confounders = model.settings().confounders().size();
        double[] held = others != null
                ? Options.point("others", others, confounders - 1)
                : IntStream.range(1, confounders)
                        .mapToDouble(c -> Axis.of(model, c, 2).edge(1))
                        .toArray();
        return Arrays.stream(Axis.of(model, 0, Options.whole("points", points, 61, 2, 501) - 1)
                        .edges())
                .mapToObj(z -> DoubleStream.concat(DoubleStream.of(z), Arrays.stream(held))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The one point that has these values of the confounders. */
    public static double[][] pointAt(Model model, List<Double> at) {
        return new double[][] {
            Options.point("at", at, model.settings().confounders().size())
        };
    }

    /** The probability is 0.9 by default. Without {@code lambda} the chart is Hotelling's. */
    public static DetectableChange detectable(
            Model model, @Nullable Double probability, @Nullable Double lambda, double[][] at) {
        double power = Options.number("probability", probability, 0.9, 0.1, 0.9999);
        if (power <= model.description().limit().falseAlarmRate()) {
            throw new UnusableInputException("'probability' must be above the model's false-alarm rate.");
        }
        int outputs = model.outputs().size();
        long mostPoints = Math.max(2, (long) (MOST_WORK / Math.pow(outputs, 3)));
        if (at.length > mostPoints) {
            throw new UnusableInputException(
                    "With " + outputs + " outputs, 'points' may be at most " + mostPoints + ".");
        }
        double hotelling = model.limit(outputs);
        double limit = lambda == null ? hotelling : Mewma.of(model, lambda).limit();
        double noise = lambda == null ? 1 : Math.sqrt(lambda / (2 - lambda) * limit / hotelling);
        double distance = noise * distance(outputs, hotelling, power);
        List<DetectableShift> shifts = model.outputs().stream()
                .map(output -> new DetectableShift(output, new double[at.length], new double[at.length]))
                .toList();
        boolean[] extrapolated = new boolean[at.length];
        for (int i = 0; i < at.length; i++) {
            Estimate estimate = model.estimate(at[i]);
            extrapolated[i] = estimate.extrapolated();
            double[][] whitening = model.whitening(at[i]).matrix();
            for (int j = 0; j < outputs; j++) {
                double length = 0;
                for (double[] row : whitening) {
                    length = Math.hypot(length, row[j]);
                }
                double mean = Math.abs(estimate.mean()[j]);
                shifts.get(j).shift()[i] = distance / length;
                shifts.get(j).percent()[i] = mean == 0 ? Double.NaN : 100 * distance / length / mean;
            }
        }
        return new DetectableChange(power, lambda, limit, at, extrapolated, shifts);
    }

    /**
     * The root of the noncentrality at which a χ² exceeds the limit with the given probability. That χ² is (Z + d)²
     * plus a central one with a degree less, over whose quantiles the probability is averaged.
     */
    static double distance(int degrees, double limit, double probability) {
        double[] radii = IntStream.range(0, QUANTILES)
                .mapToDouble(i -> degrees == 1
                        ? 0
                        : ChiSquaredDistribution.of(degrees - 1).inverseCumulativeProbability((i + 0.5) / QUANTILES))
                .map(rest -> Math.sqrt(Math.max(0, limit - rest)))
                .toArray();
        double low = 0;
        double high = Math.sqrt(limit) + 10;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            double exceeding = Arrays.stream(radii)
                    .map(radius ->
                            NORMAL.survivalProbability(radius - middle) + NORMAL.survivalProbability(radius + middle))
                    .sum();
            if (exceeding < probability * QUANTILES) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }
}

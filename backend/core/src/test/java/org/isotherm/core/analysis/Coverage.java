package org.isotherm.core.analysis;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.isotherm.core.analysis.ConfidenceBands.BandedCurve;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;

/**
 * How often 95% bands of tuned default fits hold the truth, at the points in the inner four fifths of the range. The
 * smoothed truth is summed directly over the rows.
 */
final class Coverage {
    final Count means = new Count();
    final Count variances = new Count();
    final Count correlations = new Count();
    /** The number of runs whose bands came with a warning. */
    int warned;

    static Coverage of(int firstSeed, int runs, int days, Simulated.Noise noise) {
        Coverage coverage = new Coverage();
        for (int seed = firstSeed; seed < firstSeed + runs; seed++) {
            coverage.add(Simulated.hourly(seed, days, Simulated::stiffening, Shape::together, noise));
        }
        return coverage;
    }

    private void add(Simulated data) {
        Model model = data.fit(Simulated.DEFAULTS.withLimit(LimitSettings.chiSquare(0.01)));
        ConfidenceBands bands = BlockBootstrap.bands(
                model, data.source(), data.rows(), ResamplingSettings.DEFAULT, null, 21, Progress.NONE);
        warned += bands.warnings().isEmpty() ? 0 : 1;
        double h = model.settings().covariance().bandwidthOf(0, 0);
        for (int point = 2; point <= 18; point++) {
            double z = bands.at()[point];
            double variance = smooth(data.z(), Shape.VARIANCE::at, z, h, false);
            for (int j = 0; j < 3; j++) {
                double meanBandwidth = model.settings().mean().parameters(3)[j];
                double mean = smooth(data.z(), Simulated::stiffening, z, meanBandwidth, true);
                means.add(bands.means().get(j), point, mean, Simulated.stiffening(z), z);
                variances.add(bands.variances().get(j), point, variance, Shape.VARIANCE.at(z), z);
                Shape shape =
                        List.of(Shape.CONSTANT, Shape.LINEAR, Shape.LOGISTIC).get(j);
                double covariance = smooth(data.z(), t -> shape.at(t) * Shape.VARIANCE.at(t), z, h, false);
                correlations.add(bands.correlations().get(j), point, covariance / variance, shape.at(z), z);
            }
        }
    }

    private static double smooth(double[] rows, DoubleUnaryOperator curve, double z, double h, boolean linear) {
        double[] s = new double[5];
        for (double row : rows) {
            double d = row - z;
            double w = Math.exp(-0.5 * d * d / (h * h));
            double y = curve.applyAsDouble(row);
            s[0] += w;
            s[1] += w * d;
            s[2] += w * d * d;
            s[3] += w * y;
            s[4] += w * d * y;
        }
        return linear ? (s[2] * s[3] - s[1] * s[4]) / (s[0] * s[2] - s[1] * s[1]) : s[3] / s[0];
    }

    /** Shares are of the points that have a band. */
    static final class Count {
        private double points;
        private double banded;
        private double smoothed;
        private double unsmoothed;
        private double steepBanded;
        private double steepUnsmoothed;

        void add(BandedCurve curve, int point, double smoothTruth, double truth, double z) {
            double lower = curve.lower()[point];
            double upper = curve.upper()[point];
            points++;
            if (!Double.isNaN(lower)) {
                int held = lower <= truth && truth <= upper ? 1 : 0;
                int steep = z >= -2 && z <= 4 ? 1 : 0;
                banded++;
                smoothed += lower <= smoothTruth && smoothTruth <= upper ? 1 : 0;
                unsmoothed += held;
                steepBanded += steep;
                steepUnsmoothed += steep * held;
            }
        }

        double banded() {
            return banded / points;
        }

        double smoothed() {
            return smoothed / banded;
        }

        double unsmoothed() {
            return unsmoothed / banded;
        }

        /** From −2 to 4 °C. */
        double unsmoothedWhereSteep() {
            return steepUnsmoothed / steepBanded;
        }
    }
}

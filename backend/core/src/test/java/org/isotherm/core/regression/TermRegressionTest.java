package org.isotherm.core.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.isotherm.core.report.Effects;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The terms' coefficients against a direct ridge regression, and the trend's interval against simulated truth. */
class TermRegressionTest {
    private static final int ROWS = 3000;

    private final Sample sample = Sample.of(1, ROWS, 2);
    private final Random random = new Random(2);

    @Test
    void theCoefficientsAreThoseOfRidgeRegressionWithTheBestPenaltyOnFifths() {
        FitSettings plain = sample.defaults()
                .withCovariates(List.of(new Covariate("U", List.of()), new Covariate("V", List.of())))
                .withMean(MeanSettings.of(MeanSettings.Method.CONSTANT))
                .withSafeguards(false);
        // Columns without heavy tails, whose penalty is the plain one.
        Sample.set(sample.z()[1], i -> random.nextDouble());
        Sample.set(sample.z()[2], i -> sample.z()[1][i] + 0.3 * Math.sin(i));
        Sample.set(sample.x()[0], i -> 0.2 * sample.z()[1][i] + random.nextGaussian());
        double[][] columns = {
            sample.z()[1],
            sample.z()[2],
            IntStream.range(0, ROWS).asDoubleStream().toArray()
        };
        SimpleMatrix design = SimpleMatrix.ones(ROWS, 4);
        double[] deviations = new double[3];
        for (int k = 0; k < 3; k++) {
            double mean = Arrays.stream(columns[k], 0, ROWS).average().orElseThrow();
            deviations[k] = Math.sqrt(Arrays.stream(columns[k], 0, ROWS)
                            .map(v -> (v - mean) * (v - mean))
                            .sum()
                    / ROWS);
            for (int i = 0; i < ROWS; i++) {
                design.set(i, 1 + k, (columns[k][i] - mean) / deviations[k]);
            }
        }
        SimpleMatrix x = new SimpleMatrix(Arrays.copyOf(sample.x()[0], ROWS));
        double penalty = IntStream.rangeClosed(-8, 4)
                .mapToObj(step -> Math.pow(10, step / 2.0))
                .min(Comparator.comparingDouble(candidate -> heldOutError(design, x, candidate)))
                .orElseThrow();
        SimpleMatrix expected = ridge(design, x, penalty);

        List<Effects.CovariateEffect> effects =
                sample.fit(plain).effects().outputs().get(0).covariates();
        assertThat(penalty).isBetween(1e-3, 10.0);
        for (int k = 0; k < 2; k++) {
            assertThat(effects.get(k).perUnit()).isCloseTo(expected.get(1 + k) / deviations[k], withinPercentage(1e-6));
        }
    }

    private static SimpleMatrix ridge(SimpleMatrix design, SimpleMatrix x, double penalty) {
        SimpleMatrix penalties = SimpleMatrix.diag(0, penalty, penalty, 1e-6).scale(design.getNumRows());
        return design.transpose()
                .mult(design)
                .plus(penalties)
                .solve(design.transpose().mult(x));
    }

    private static double heldOutError(SimpleMatrix design, SimpleMatrix x, double penalty) {
        double error = 0;
        for (int from = 0, to = ROWS / 5; from < ROWS; from = to, to += ROWS / 5) {
            SimpleMatrix coefficients = ridge(
                    design.rows(0, from).concatRows(design.rows(to, ROWS)),
                    x.rows(0, from).concatRows(x.rows(to, ROWS)),
                    penalty);
            error += Math.pow(
                    design.rows(from, to)
                            .mult(coefficients)
                            .minus(x.rows(from, to))
                            .normF(),
                    2);
        }
        return error;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.9, 0.99})
    void aTrendsIntervalCoversTheTruthUnderAutocorrelation(double memory) {
        int covered = 0;
        for (int run = 0; run < 100; run++) {
            Sample rows = Sample.of(run, 1000, 1);
            double[] noise = {random.nextGaussian()};
            Sample.set(rows.x()[0], i -> {
                noise[0] = memory * noise[0] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
                return noise[0] + 3 * i / 8766.0;
            });
            Report.Trend trend =
                    rows.fit(rows.paper()).description().report().trends().get(0);
            covered += trend.lower() <= 3 && trend.upper() >= 3 ? 1 : 0;
        }
        assertThat(covered).isGreaterThanOrEqualTo(90);
    }
}

package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.testing.Direct;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models against direct summation, within the documented tolerances. */
class AccuracyTest {
    private static final Sample SAMPLE = Sample.of(1, 600, 3);
    private static final double[][] PAIRS = {{1.4, 2, 3}, {2, 1.7, 2.4}, {3, 2.4, Double.POSITIVE_INFINITY}};

    static Stream<FitSettings> settings() {
        FitSettings paper = SAMPLE.paper();
        return Stream.of(
                paper,
                paper.withMean(MeanSettings.localLinear(1)),
                paper.withMean(MeanSettings.of(
                        MeanSettings.Method.LOCAL_LINEAR, new double[] {0.8, 3, Double.POSITIVE_INFINITY})),
                paper.withMean(MeanSettings.bilinear(7)),
                paper.withMean(MeanSettings.of(MeanSettings.Method.CONSTANT)),
                paper.withMean(MeanSettings.of(MeanSettings.Method.ZERO)),
                paper.withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT)));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void estimatesAndDistancesEqualDirectSummation(FitSettings settings) {
        compare(SAMPLE, settings, 1e-4, 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"KERNEL", "LOCAL_LINEAR"})
    void aSteepMeanIsAccurateBetweenClustersThatLeaveNoGap(MeanSettings.Method method) {
        Sample sample = Sample.of(4, 300, 2);
        Random random = new Random(4);
        Sample.set(sample.z()[0], i -> 55 * (i % 2) + 5 * random.nextDouble());
        Sample.set(sample.x()[0], i -> 100 * (i % 2) + random.nextGaussian());
        FitSettings settings = sample.paper()
                .withMean(MeanSettings.of(method, new double[] {13, 13}))
                .withCovariance(CovarianceSettings.kernel(14));
        Model model = sample.fit(settings);
        Direct direct = new Direct(sample, settings);
        for (double z = 1; z < 59; z += 0.37) {
            double[] at = {z};
            assertThat(model.estimate(at).mean()[0]).isCloseTo(direct.mean(at, -1)[0], within(1e-4));
        }
    }

    /** Rows of a factor are solved four at a time, and the rest apart. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 11})
    void distancesAndContributionsFollowFromTheEstimateForAnyNumberOfOutputs(int outputs) {
        Sample sample = Sample.of(outputs, 600, outputs);
        Model model = sample.fit(sample.paper());
        for (int row = 0; row < sample.rows(); row += 50) {
            Score score = model.scorer().score(sample.row(model, row));
            DMatrixRMaj precision = new DMatrixRMaj(model.estimate(score.at()).covariance());
            CommonOps_DDRM.invert(precision);
            DMatrixRMaj residuals = new DMatrixRMaj(score.residuals());
            DMatrixRMaj pull = CommonOps_DDRM.mult(precision, residuals, null);
            assertThat(score.d2()).isCloseTo(CommonOps_DDRM.dot(pull, residuals), within(1e-9));
            for (int j = 0; j < outputs; j++) {
                assertThat(score.contributions()[j])
                        .isCloseTo(pull.get(j) * pull.get(j) / precision.get(j, j), within(1e-9));
            }
        }
    }

    @Test
    void aTemperatureThatIsHeldOverManyRowsIsAsAccurate() {
        Sample sample = Sample.of(3, 1500, 3);
        Sample.set(sample.z()[0], i -> sample.z()[0][i - i % 20]);
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + 1e6);
        compare(sample, sample.paper().withMean(MeanSettings.localLinear(2)), 1e-4, 1e-3);
    }

    @Test
    void theCovarianceIsAccurateAtASharpBreakpoint() {
        Sample sample = Sample.of(2, 500, 2);
        Sample.set(sample.z()[0], i -> i % 10 == 0 ? 6.95 + i / 5000.0 : sample.z()[0][i]);
        Sample.set(sample.x()[0], i -> sample.x()[0][i] + 2 * Math.max(7 - sample.z()[0][i], 0));
        FitSettings settings = sample.paper().withMean(MeanSettings.bilinear(7));
        double[] at = {7};
        double[][] direct = new Direct(sample, settings).covariance(at, -1);
        assertCovariance(sample.fit(settings).estimate(at).covariance(), direct, 1e-4);
    }

    @Test
    void theSplineEqualsPenalisedLeastSquares() {
        Sample small = Sample.of(2, 250, 2);
        compare(
                small,
                small.paper().withMean(MeanSettings.of(MeanSettings.Method.SPLINE, new double[] {1e-3, 1})),
                1e-4,
                1e-3);
    }

    @ParameterizedTest
    @CsvSource({"2, KERNEL", "2, LOCAL_LINEAR", "3, KERNEL", "3, LOCAL_LINEAR"})
    void severalConfoundersEqualTheProductKernel(int count, MeanSettings.Method method) {
        List<Confounder> confounders = List.of(
                Confounder.of("T"),
                Confounder.of("U").withScale(2.5),
                Confounder.of("V").withScale(2));
        FitSettings settings = SAMPLE.paper()
                .withConfounders(confounders.subList(0, count))
                .withMean(MeanSettings.of(method, new double[] {2, 2, 3}))
                .withCovariance(CovarianceSettings.kernel(3));
        compare(SAMPLE, settings, 5e-3, 2e-2);
    }

    @Test
    void pairwiseIsExactBeforeItsRepairAndKeepsHalfTheCommonEstimateAfterIt() {
        Sample sample = Sample.of(3, 900, 3);
        Sample.set(sample.x()[1], i -> sample.x()[0][i] + 0.05 * sample.x()[1][i]);
        FitSettings settings = sample.paper().withCovariance(CovarianceSettings.pairwise(PAIRS));
        Model model = sample.fit(settings);
        Model median = sample.fit(settings.withCovariance(CovarianceSettings.kernel(2.2)));
        Direct direct = new Direct(sample, settings);
        double[] repaired = DoubleStream.of(1, 4, 7, 10, 14, 18)
                .filter(z -> model.estimate(z).repaired())
                .toArray();
        assertThat(repaired).hasSizeGreaterThan(2);
        for (double z : repaired) {
            assertCovariance(model.rawEstimate(z).covariance(), direct.covariance(new double[] {z}, -1), 1e-4);
            DMatrixRMaj excess = new DMatrixRMaj(model.estimate(z).covariance());
            CommonOps_DDRM.addEquals(
                    excess, -0.499, new DMatrixRMaj(median.estimate(z).covariance()));
            assertThat(DecompositionFactory_DDRM.chol(true).decompose(excess.copy()))
                    .isTrue();
            CommonOps_DDRM.addEquals(
                    excess, -0.002, new DMatrixRMaj(median.estimate(z).covariance()));
            assertThat(DecompositionFactory_DDRM.chol(true).decompose(excess))
                    .as("no more is blended than needed")
                    .isFalse();
        }
    }

    @Test
    void pairwiseRowsAreLeftOutOfEveryEntry() {
        double[][] pairs = {{1.4, 1.5, 1.6}, {1.5, 1.6, 1.5}, {1.6, 1.5, 1.4}};
        compare(SAMPLE, SAMPLE.paper().withCovariance(CovarianceSettings.pairwise(pairs)), 1e-4, 1e-3);
    }

    private static void compare(Sample sample, FitSettings settings, double tolerance, double distanceTolerance) {
        Model model = sample.fit(settings);
        Direct direct = new Direct(sample, settings);
        double[] d2 = sample.distances(model);
        double[] leftOut = sample.leftOutDistances(model);
        int compared = 0;
        for (int row = 0; row < sample.rows(); row += sample.rows() / 40) {
            double[] at = direct.point(row);
            Estimate estimate = model.estimate(at);
            assertThat(estimate.extrapolated()).isFalse();
            if (estimate.repaired()) {
                continue;
            }
            compared++;
            double[][] covariance = direct.covariance(at, -1);
            double[] mean = direct.mean(at, -1);
            for (int j = 0; j < mean.length; j++) {
                assertThat(estimate.mean()[j]).isCloseTo(mean[j], within(tolerance * Math.sqrt(covariance[j][j])));
            }
            assertCovariance(estimate.covariance(), covariance, tolerance);
            assertThat(estimate.effectiveRows())
                    .isCloseTo(
                            direct.effectiveRows(at, settings.covariance().bandwidthOf(0, 0)),
                            withinPercentage(100 * distanceTolerance));
            assertDistance(d2[row], direct.distance(row, false), distanceTolerance);
            if (estimate.effectiveRows() > 4 * mean.length + 2) {
                assertDistance(leftOut[row], direct.distance(row, true), distanceTolerance);
            }
        }
        assertThat(compared).isGreaterThan(25);
    }

    private static void assertDistance(double actual, double expected, double tolerance) {
        assertThat(actual).isCloseTo(expected, within(tolerance * Math.max(1, expected)));
    }

    private static void assertCovariance(double[][] actual, double[][] expected, double tolerance) {
        for (int j = 0; j < expected.length; j++) {
            for (int k = 0; k < expected.length; k++) {
                assertThat(actual[j][k])
                        .isCloseTo(expected[j][k], within(tolerance * Math.sqrt(expected[j][j] * expected[k][k])));
            }
        }
    }
}

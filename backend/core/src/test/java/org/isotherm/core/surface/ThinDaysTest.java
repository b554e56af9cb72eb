package org.isotherm.core.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Thin data counted in days, against direct summation over the rows. */
class ThinDaysTest {
    private static final double[] WARM = {27, 60, 30};

    /** Eighty days, of which the last three are much warmer than the others and scatter less. */
    private static Sample spring(int outputs) {
        Sample sample = Sample.of(1, 80 * 24, outputs);
        for (int row = 77 * 24; row < sample.rows(); row++) {
            for (int c = 0; c < 3; c++) {
                sample.z()[c][row] = WARM[c] + 0.3 * (sample.z()[c][row] - sample.z()[c][77 * 24 - 1]);
            }
            for (double[] output : sample.x()) {
                output[row] = output[77 * 24 - 1] + 0.3 * (output[row] - output[77 * 24 - 1]);
            }
        }
        return sample;
    }

    private static double[] point(Sample sample, int confounders, int row) {
        return IntStream.range(0, confounders)
                .mapToDouble(c -> sample.z()[c][row])
                .toArray();
    }

    private static double[] weights(Sample sample, double[] scales, double bandwidth, double[] z) {
        return IntStream.range(0, sample.rows())
                .mapToDouble(row -> Math.exp(-0.5
                        * IntStream.range(0, z.length)
                                .mapToDouble(c -> Math.pow((sample.z()[c][row] - z[c]) / bandwidth / scales[c], 2))
                                .sum()))
                .toArray();
    }

    private static double effective(double[] weights) {
        return Math.pow(Arrays.stream(weights).sum(), 2)
                / Arrays.stream(weights).map(w -> w * w).sum();
    }

    private static double effectiveDays(Sample sample, double[] weights) {
        Map<Long, Double> byDay = new HashMap<>();
        for (int row = 0; row < weights.length; row++) {
            byDay.merge(sample.times()[row] / Micros.DAY, weights[row], Double::sum);
        }
        return effective(byDay.values().stream().mapToDouble(w -> w).toArray());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theCovarianceBorrowsAsTheFormulaSays(int confounders) {
        Sample sample = spring(3);
        FitSettings settings = Surfaces.settings(sample, confounders);
        Surface surface = Surfaces.safeguarded(sample, settings);
        double[][] means = IntStream.range(0, sample.rows())
                .mapToObj(row ->
                        surface.probe().moveTo(point(sample, confounders, row)).mean())
                .toArray(double[][]::new);
        Probe probe = surface.probe();
        Probe plain = Surfaces.plain(sample, settings).probe();
        int onlyForDays = 0;
        for (int at = sample.rows() - 1; at >= 0; at -= at > 77 * 24 ? 7 : 61) {
            double[] z = point(sample, confounders, at);
            double[] expected = new double[6];
            double open = 1;
            for (double h = settings.covariance().bandwidthOf(0, 0); open > 0; ) {
                double[] weights = weights(sample, Frame.scales(settings), h, z);
                double enough = Math.min(effective(weights), effectiveDays(sample, weights)) / 9;
                double trust = Double.isInfinite(h) ? 1 : Math.min(1, enough * enough);
                double total = Arrays.stream(weights).sum();
                for (int row = 0; row < weights.length; row++) {
                    double[] r = sample.outputs(row);
                    double[] mean = means[row];
                    Arrays.setAll(r, j -> r[j] - mean[j]);
                    Triangle.addOuter(expected, 3, open * trust * weights[row] / total, r);
                }
                open *= 1 - trust;
                h = surface.frame().coveredBy(h) ? Double.POSITIVE_INFINITY : 2 * h;
            }
            double[] actual = Triangle.square(probe.moveTo(z).factor(), 3);
            for (int j = 0; j < 3; j++) {
                for (int k = 0; k <= j; k++) {
                    double unit = Math.sqrt(expected[Triangle.index(j, j)] * expected[Triangle.index(k, k)]);
                    assertThat(actual[Triangle.index(j, k)])
                            .isCloseTo(expected[Triangle.index(j, k)], within((confounders == 1 ? 0.01 : 0.03) * unit));
                }
            }
            plain.moveTo(z);
            assertThat(probe.effectiveRows()).isEqualTo(plain.effectiveRows());
            assertThat(probe.rawCovariance()).isEqualTo(plain.rawCovariance());
            if (at > 77 * 24) {
                assertThat(probe.repaired() && surface.thin(z)).isTrue();
                assertThat(Surfaces.days(sample, settings).thin(settings, z)).isTrue();
                onlyForDays += plain.repaired() ? 0 : 1;
            }
        }
        assertThat(onlyForDays).isGreaterThan(5);
    }

    @Test
    void whereDaysAreManyNothingChanges() {
        Sample sample = spring(3);
        FitSettings settings = Surfaces.settings(sample, 1);
        Surface surface = Surfaces.safeguarded(sample, settings);
        double[] z = {10};
        assertThat(surface.probe().moveTo(z).factor())
                .isEqualTo(Surfaces.plain(sample, settings).probe().moveTo(z).factor());
        assertThat(surface.thin(z) || Surfaces.days(sample, settings).thin(settings, z))
                .isFalse();
    }

    @Test
    void manyOutputsNeedOnlyAQuarterOfTheDays() {
        Sample sample = spring(30);
        FitSettings settings = Surfaces.settings(sample, 1);
        assertThat(Surfaces.days(sample, settings).needed(30)).isEqualTo(20);
        assertThat(Surfaces.safeguarded(sample, settings).thin(10)).isFalse();
    }

    @Test
    void aPairwiseEstimateIsTrustedByTheDaysOfItsNarrowestKernel() {
        Sample sample = spring(2);
        FitSettings common = Surfaces.settings(sample, 1).withCovariance(CovarianceSettings.kernel(6));
        FitSettings pairwise = common.withCovariance(CovarianceSettings.pairwise(new double[][] {{0.8, 6}, {6, 6}}));
        double[] z = {WARM[0]};
        double trust = Math.pow(effectiveDays(sample, weights(sample, new double[] {1}, 0.8, z)) / 6, 2);
        Probe probe = Surfaces.safeguarded(sample, pairwise).probe();
        double variance = Math.pow(probe.moveTo(z).deviations()[0], 2);
        double wide =
                Math.pow(Surfaces.safeguarded(sample, common).probe().moveTo(z).deviations()[0], 2);
        assertThat(trust).isLessThan(0.5);
        assertThat(probe.repaired()).isTrue();
        assertThat(variance).isCloseTo(trust * probe.rawCovariance()[0] + (1 - trust) * wide, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 24, 2", "1, 10, 8, 10", "1, 60, 1, 10", "2, 3, 24, 15", "3, 3, 24, 15"})
    void fewClustersCountTheDaysOfALongRecord(int confounders, int years, int rowsPerDay, double percent) {
        Sample sample = Sample.of(2, 365 * years * rowsPerDay, 1);
        Random random = new Random(3);
        double weather = 0;
        for (int row = 0; row < sample.rows(); row++) {
            double day = (double) row / rowsPerDay;
            weather += (-weather / 3 + 2.5 * Math.sqrt(rowsPerDay) * random.nextGaussian()) / rowsPerDay;
            double t = 10 + 9 * Math.sin(2 * Math.PI * day / 365) + 3 * Math.sin(2 * Math.PI * day) + weather;
            sample.times()[row] = row * (Micros.DAY / rowsPerDay);
            sample.z()[0][row] = t;
            sample.z()[1][row] = 2 * t + 8 * Math.sin(day / 5);
            sample.z()[2][row] = 60 - t + 6 * Math.sin(day / 3);
        }
        FitSettings settings = Surfaces.settings(sample, confounders);
        DayWeights days = Surfaces.days(sample, settings);
        Encoder stored = new Encoder();
        days.write(stored);
        assertThat(stored.toBytes().length).isLessThan(4096 * 8 * (2 + 2 * confounders));
        double[] scales = Frame.scales(settings);
        double bandwidth = settings.covariance().bandwidthOf(0, 0);
        int[] byWarmth = IntStream.range(0, sample.rows())
                .boxed()
                .sorted((a, b) -> Double.compare(sample.z()[0][b], sample.z()[0][a]))
                .mapToInt(row -> row)
                .toArray();
        for (int rank = 0; rank < sample.rows(); rank = 3 * rank + 1) {
            double[] z = point(sample, confounders, byWarmth[rank]);
            assertThat(days.kernel(bandwidth, scales).effectiveDays(z))
                    .isCloseTo(effectiveDays(sample, weights(sample, scales, bandwidth, z)), withinPercentage(percent));
        }
    }

    @Test
    void aSampleWithoutRowsAsksForNoDays() {
        Sample sample = spring(3);
        FitSettings settings = Surfaces.settings(sample, 1);
        DayWeights none = DayWeights.of(new long[0], new double[1][0], 0);
        assertThat(Surface.fit(Surfaces.sums(sample, settings), settings, none, () -> {})
                        .thin(WARM[0]))
                .isFalse();
    }
}

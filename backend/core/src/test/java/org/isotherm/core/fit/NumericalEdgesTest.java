package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NumericalEdgesTest {
    private final Sample sample = Sample.of(1, 1500, 3);
    private final double[] z = sample.z()[0];

    @Test
    void aGapOfFiftyBandwidthsIsBridgedLinearlyAndFlagged() {
        Sample.set(z, i -> z[i] > 10 ? z[i] + 50 : z[i]);
        Model model = sample.fit(sample.paper().withMean(MeanSettings.localLinear(1)));
        double from = Arrays.stream(z).filter(value -> value <= 10).max().orElseThrow();
        double to = Arrays.stream(z).filter(value -> value > 10).min().orElseThrow();
        Estimate below = model.estimate(from);
        Estimate above = model.estimate(to);
        Estimate inside = model.estimate(0.75 * from + 0.25 * to);
        assertThat(List.of(below.extrapolated(), inside.extrapolated(), above.extrapolated()))
                .containsExactly(false, true, false);
        assertThat(inside.mean()[1]).isCloseTo(0.75 * below.mean()[1] + 0.25 * above.mean()[1], within(1e-12));
        assertThat(inside.covariance()[0][2])
                .isCloseTo(0.75 * below.covariance()[0][2] + 0.25 * above.covariance()[0][2], within(1e-12));
        assertThat(model.description().report().thin()).contains(new Report.Thin(from, to, true));
        assertThat(model.scorer().score(new double[] {0, 1, 2, 30}).extrapolated())
                .isTrue();
        assertSound(sample, model);
        assertSound(sample, sample.fit(sample.defaults()));
    }

    @Test
    void beyondTheRangeTheNearestEndHolds() {
        Model model = sample.fit(sample.paper());
        Estimate end = model.estimate(Arrays.stream(z).min().orElseThrow());
        Estimate far = model.estimate(-1e300);
        assertThat(List.of(end.extrapolated(), far.extrapolated())).containsExactly(false, true);
        assertThat(far.mean()).isEqualTo(end.mean());
        assertThat(far.covariance()).isEqualTo(end.covariance());
    }

    @ParameterizedTest
    @EnumSource(MeanSettings.Method.class)
    void aConfounderWithFewValuesGivesEachItsOwnMean(MeanSettings.Method method) {
        Sample.set(z, i -> 10 * Math.max(0, Math.min(2, Math.rint(z[i] / 10))));
        Model model = sample.fit(sample.defaults().withMean(MeanSettings.of(method)));
        assertSound(sample, model);
        if (method != MeanSettings.Method.CONSTANT && method != MeanSettings.Method.ZERO) {
            double mean = IntStream.range(0, z.length)
                    .filter(i -> z[i] == 10)
                    .mapToDouble(i -> sample.x()[0][i])
                    .average()
                    .orElseThrow();
            assertThat(model.estimate(10).mean()[0]).isCloseTo(mean, within(0.02));
        }
    }

    @Test
    void aLocalLineOnOneValueFadesToItsMean() {
        Sample.set(z, i -> z[i] > 10 ? 20 : 0);
        Model line = sample.fit(sample.paper().withMean(MeanSettings.localLinear(1)));
        assertThat(sample.distances(line)).containsExactly(sample.distances(sample.fit(sample.paper())), within(1e-6));
    }

    @Test
    void aMarkerTooFrequentToBeWildIsPointedOut() {
        assertThat(Sample.warnings(sample.fit(sample.defaults()))).doesNotContain("split-confounder");
        for (int row = 0; row < z.length; row += 33) {
            z[row] = -999_999;
        }
        assertThat(sample.fit(sample.defaults()).description().warnings())
                .anyMatch(warning -> warning.code().equals("split-confounder")
                        && warning.message().contains("-999999"));
    }

    @Test
    void aConfounderThatOnlyRepeatsAnotherIsNamed() {
        FitSettings two = sample.paper()
                .withConfounders(List.of(Confounder.of("T"), Confounder.of("U").withScale(2)));
        assertThat(Sample.warnings(sample.fit(two))).doesNotContain("twin-confounders");
        Sample.set(sample.z()[1], i -> 32 + 1.8 * z[i] + 0.05 * Math.sin(i));
        assertThat(sample.fit(two).description().warnings())
                .anyMatch(warning -> warning.code().equals("twin-confounders")
                        && warning.message().contains("'U'"));
    }

    @Test
    void aWildConfounderIsLeftOutAndReported() {
        z[700] = Double.NaN;
        Model without = sample.fit(sample.defaults());
        z[700] = -9999;
        Model model = sample.fit(sample.defaults());
        assertThat(model.description().reference().leftOut()).isEqualTo(new Reference.LeftOut(0, 1, 0));
        assertThat(model.description().reference().ranges())
                .isEqualTo(without.description().reference().ranges());
        assertThat(Sample.warnings(model)).contains("wild-confounder");
        assertThat(model.estimate(3).mean()).containsExactly(without.estimate(3).mean(), within(1e-3));
        assertThat(model.scorer().score(sample.row(model, 700)).extrapolated()).isTrue();
    }

    @Test
    void aMarkerTooFrequentToBeWildStillLeavesTheRestResolved() {
        Sample.set(z, i -> i % 20 == 0 ? -9999 : z[i]);
        Model model = sample.fit(sample.defaults());
        assertThat(model.estimate(8).mean()[0]).isCloseTo(0.5 * Math.sin(1.6), within(0.03));
        assertThat(model.estimate(-100).extrapolated()).isTrue();
    }

    @Test
    void scalesThatDifferByATrillionAndAHugeOffsetChangeNoDistance() {
        FitSettings settings = sample.paper().withMean(MeanSettings.localLinear(1));
        double[] expected = sample.distances(sample.fit(settings));
        Sample.set(sample.x()[0], i -> sample.x()[0][i] * 1e-6);
        Sample.set(sample.x()[1], i -> sample.x()[1][i] * 1e6);
        Sample.set(sample.x()[2], i -> sample.x()[2][i] + 1e9 * 0.3);
        Model model = sample.fit(settings);
        assertThat(sample.distances(model)).containsExactly(expected, within(1e-3));
        assertThatThrownBy(() -> model.components(false, 10))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining("standardize");
        assertThat(model.components(true, 10).eigenvalues()[2]).isBetween(0.1, 2.0);
    }

    @Test
    void strongButRealCorrelationWorks() {
        FitSettings settings = sample.paper();
        double[] expected = sample.distances(sample.fit(settings));
        Sample.set(sample.x()[1], i -> sample.x()[0][i] + 1e-4 * sample.x()[1][i]);
        assertThat(sample.distances(sample.fit(settings))).containsExactly(expected, within(1e-3));
    }

    @Test
    void sixtyFourOutputsFit() {
        Sample wide = Sample.of(2, 2000, 64);
        assertSound(wide, wide.fit(wide.defaults()));
    }

    @Test
    void thinDataBorrowContinuously() {
        z[0] = Arrays.stream(z).max().orElseThrow() + 3.5;
        Model model = sample.fit(sample.paper().withCovariance(CovarianceSettings.kernel(0.9)));
        assertThat(model.estimate(z[0]).repaired()).isTrue();
        assertThat(model.estimate(z[0]).effectiveRows()).isLessThan(2);
        assertThat(model.estimate(10).repaired()).isFalse();
        assertThat(model.description().report().thin()).anyMatch(thin -> thin.to() == z[0] && !thin.gap());
        for (double at = 18; at < z[0]; at += 0.002) {
            assertThat(model.estimate(at + 0.002).covariance()[0][0])
                    .isCloseTo(model.estimate(at).covariance()[0][0], withinPercentage(2));
        }
    }

    @Test
    void aSensorStuckThroughAStretchIsRepaired() {
        Sample.set(sample.x()[1], i -> z[i] > 12 ? 7 : sample.x()[1][i]);
        Model model = sample.fit(
                sample.paper().withMean(MeanSettings.kernel(0.3)).withCovariance(CovarianceSettings.kernel(0.5)));
        assertThat(model.estimate(19).repaired()).isTrue();
        assertThat(Arrays.stream(sample.distances(model))).allMatch(d2 -> d2 >= 0 && d2 < 1e3);
    }

    @Test
    void anAbsurdReadingAlarmsWithFiniteNumbers() {
        Model model = sample.fit(sample.defaults());
        Score score = model.scorer().score(new double[] {1e308, -1e308, 2, 10});
        assertThat(score.alarm()).isTrue();
        assertThat(DoubleStream.concat(DoubleStream.of(score.d2()), Arrays.stream(score.contributions())))
                .allMatch(Double::isFinite);
        assertThat(Mewma.of(model, 0.1).step(Mewma.State.START, score).statistic())
                .isFinite()
                .isGreaterThan(1e6);
    }

    @Test
    void aPointFarFromCorrelatedConfoundersIsExtrapolatedWithinBothRanges() {
        Model model = sample.fit(sample.defaults().withConfounders(List.of(Confounder.of("T"), Confounder.of("U"))));
        assertThat(model.estimate(20, 40).extrapolated()).isFalse();
        assertThat(model.estimate(1, 2).extrapolated()).isFalse();
        assertThat(model.estimate(20, 2).extrapolated()).isTrue();
        assertThat(model.estimate(20, 2).mean()[0]).isBetween(-1.0, 1.0);
        assertSound(sample, model);
    }

    /** No reference row is extrapolated, and their distances average the number of outputs, as the fit's own do. */
    private static void assertSound(Sample sample, Model model) {
        Scorer scorer = model.scorer();
        double[] d2 = sample.distances(model);
        for (int i = 0; i < d2.length; i++) {
            Score score = scorer.score(sample.row(model, i));
            assertThat(score.extrapolated()).isFalse();
            assertThat(score.d2()).isFinite().isNotNegative().isEqualTo(d2[i]);
        }
        assertThat(Arrays.stream(d2).average().orElseThrow()).isCloseTo(sample.x().length, withinPercentage(15));
    }
}

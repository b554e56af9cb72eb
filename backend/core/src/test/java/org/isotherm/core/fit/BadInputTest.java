package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.core.sums.Memory;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private final Sample sample = Sample.of(1, 400, 3);

    static Stream<Object[]> badSettings() {
        FitSettings good = FitSettings.of(List.of("x0", "x1"), "T");
        List<Confounder> two = List.of(Confounder.of("T"), Confounder.of("U"));
        return Stream.of(
                new Object[] {FitSettings.of(List.of(), "T"), "outputs"},
                new Object[] {FitSettings.of(Arrays.asList("x0", null), "T"), "null"},
                new Object[] {FitSettings.of(List.of("x0", "x0"), "T"), "'x0' is listed twice"},
                new Object[] {FitSettings.of(List.of("x0", "nope"), "T"), "no channel 'nope'"},
                new Object[] {FitSettings.of(List.of("x0", "T"), "T"), "both an output and a confounder"},
                new Object[] {good.withConfounders(List.of()), "one to three"},
                new Object[] {good.withConfounders(List.of(Confounder.of("T"), Confounder.of("T"))), "same lag"},
                new Object[] {good.withConfounders(List.of(Confounder.of("T").withScale(2))), "first confounder"},
                new Object[] {
                    good.withConfounders(List.of(Confounder.of("T").withLag(new Lag(Duration.ofHours(-1))))), "lag"
                },
                new Object[] {good.withConfounders(two).withMean(MeanSettings.bilinear(2)), "no form for several"},
                new Object[] {good.withMean(MeanSettings.kernel(0)), "mean.bandwidth must be positive"},
                new Object[] {good.withMean(MeanSettings.kernel(Double.NaN)), "mean.bandwidth must be positive"},
                new Object[] {good.withMean(MeanSettings.of(MeanSettings.Method.KERNEL, new double[] {1})), "2 entries"
                },
                new Object[] {
                    good.withCovariance(CovarianceSettings.kernel(-1)), "covariance.bandwidth must be positive"
                },
                new Object[] {
                    good.withCovariance(CovarianceSettings.pairwise(new double[][] {{1, 2}, {3, 1}})), "symmetric"
                },
                new Object[] {good.withCovariance(CovarianceSettings.pairwise(new double[][] {{1, 2}, {2}})), "Each row"
                },
                new Object[] {
                    good.withCovariance(CovarianceSettings.of(CovarianceSettings.Method.PAIRWISE)
                            .withLoss(CovarianceSettings.Loss.LIKELIHOOD)),
                    "squared"
                },
                new Object[] {good.withValidation(new ValidationSettings(1, null, null, null, null)), "folds"},
                new Object[] {good.withValidation(new ValidationSettings(3, 0.2, null, null, null)), "not both"},
                new Object[] {good.withLimit(LimitSettings.calibrated(1)), "falseAlarmRate"});
    }

    @ParameterizedTest
    @MethodSource("badSettings")
    void badSettingsAreRefusedBeforeAnyRowIsRead(FitSettings settings, String cause) {
        assertRefused(() -> Fitter.check(sample.source(), RowRanges.of(0, 400), settings), cause);
    }

    @Test
    void anEmptyOrShortPeriodIsRefused() {
        assertRefused(() -> Fitter.check(sample.source(), RowRanges.of(400, 900), sample.paper()), "empty");
        assertRefused(() -> Fitter.check(sample.source(), RowRanges.of(0, 4), sample.paper()), "Too few rows");
    }

    @Test
    void tooFewUsableRowsNameTheOutputThatIsMissing() {
        Sample.set(sample.x()[1], i -> i < 3 ? i : Double.NaN);
        assertEveryFitRefused("Too few rows", "397 rows lack an output, most often 'x1'");
    }

    @Test
    void aConstantOrAbsentConfounderIsNamed() {
        Arrays.fill(sample.z()[0], 4);
        assertEveryFitRefused("'T' is constant");
        Arrays.fill(sample.z()[0], Double.NaN);
        assertEveryFitRefused("'T' has no values");
    }

    @Test
    void aConfounderThatVariesOnlyInRowsLeftOutIsConstant() {
        Sample.set(sample.z()[0], i -> i < 200 ? 10 : sample.z()[0][i]);
        Arrays.fill(sample.x()[0], 200, 400, Double.NaN);
        assertEveryFitRefused("'T' is constant");
    }

    @Test
    void aConstantOutputIsNamed() {
        Arrays.fill(sample.x()[2], 0.1);
        assertEveryFitRefused("'x2' is constant");
    }

    @Test
    void aDuplicatedOrCombinedOutputIsNamedWithItsSources() {
        Sample.set(sample.x()[2], i -> 2 * sample.x()[1][i]);
        assertEveryFitRefused("'x2' is a linear combination of 'x1',");
        Sample.set(sample.x()[2], i -> 1e-6 * (sample.x()[0][i] - 3 * sample.x()[1][i] + 5));
        assertEveryFitRefused("'x2' is a linear combination of 'x0', 'x1'");
    }

    @Test
    void anOutputThatIsTheConfounderInOtherUnitsIsNamed() {
        Sample.set(sample.x()[2], i -> 32 + 1.8 * sample.z()[0][i]);
        assertRefused(() -> sample.fit(sample.defaults()), "explains the output 'x2' entirely");
    }

    @Test
    void valuesTooLargeToSquareAreNamed() {
        sample.x()[0][7] = 1e200;
        assertRefused(() -> sample.fit(sample.paper()), "'x0' are too large");
        assertRefused(() -> sample.fit(sample.defaults().withSafeguards(false)), "'x0' are too large");
        // The safeguards leave one such value out, but can do nothing about a whole channel of them.
        Sample.set(sample.x()[0], i -> 1e200 * sample.x()[1][i] * (i % 3));
        assertEveryFitRefused("'x0' are too large");
    }

    @Test
    void aBandwidthFarTooSmallIsRefused() {
        assertRefused(
                () -> sample.fit(sample.paper().withMean(MeanSettings.kernel(1e-9))), "too small for the range of 'T'");
    }

    @Test
    void lagsAndDurationsNeedTimes() {
        RowRanges all = RowRanges.of(0, 400);
        FitSettings lagged =
                sample.paper().withConfounders(List.of(Confounder.of("T").withLag(Lag.AUTO)));
        assertRefused(() -> Fitter.check(sample.untimed(), all, lagged), "need times");
        FitSettings daily =
                sample.defaults().withValidation(new ValidationSettings(null, null, Duration.ofDays(1), null, null));
        assertRefused(() -> Fitter.check(sample.untimed(), all, daily), "blockRows");
    }

    @Test
    void blocksTooLongForTheFoldsAreRefused() {
        FitSettings settings = sample.defaults().withValidation(new ValidationSettings(null, null, null, 300L, null));
        assertRefused(() -> sample.fit(settings), "only 2 blocks");
    }

    @Test
    void sumsThatWouldFillTheHeapAreRefused() {
        assertRefused(
                () -> Memory.require(Runtime.getRuntime().maxMemory() / 2, "Use fewer outputs"),
                "MB of memory",
                "-Xmx");
    }

    @Test
    void onlyAModelsOwnRowsCanBeLeftOut() {
        Model model = Fitter.fit(sample.source(), RowRanges.of(0, 300), sample.paper(), Progress.NONE);
        for (RowRanges other : List.of(RowRanges.of(0, 400), RowRanges.of(1, 301))) {
            assertRefused(
                    () -> Scoring.leaveOneOut(
                            model, sample.source(), other, other, false, Progress.NONE, Sample.into(new double[400])),
                    "own reference rows");
        }
    }

    private void assertEveryFitRefused(String... causes) {
        assertRefused(() -> sample.fit(sample.paper()), causes);
        assertRefused(() -> sample.fit(sample.paper().withLimit(LimitSettings.DEFAULT)), causes);
        assertRefused(() -> sample.fit(sample.defaults()), causes);
    }

    private static void assertRefused(Runnable work, String... causes) {
        assertThatThrownBy(work::run).isInstanceOf(UnusableInputException.class).hasMessageContainingAll(causes);
    }
}

package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults in the reference rows, and blocks that outlast the residuals' memory. */
class SafeguardsTest {
    private final Sample sample = Sample.of(1, 4000, 3);
    private final Sample later = Sample.of(2, 2000, 3);
    private final Random random = new Random(3);

    /** The share of new rows that alarm once x1 is shifted. */
    private double rate(Model model, double shift) {
        Sample.set(later.x()[1], i -> later.x()[1][i] + shift);
        double rate = Arrays.stream(later.distances(model))
                        .filter(d2 -> d2 > model.limit(3))
                        .count()
                / 2000.0;
        Sample.set(later.x()[1], i -> later.x()[1][i] - shift);
        return rate;
    }

    private static String message(Model model, String code) {
        return model.description().warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(doubles = {8, -9999, 1e300})
    void aWildValueIsLeftOutAsIfItHadBeenExcluded(double wild) {
        sample.x()[1][500] = wild;
        Model model = ModelFile.read(new ModelFile(sample.fit(sample.defaults()), "").toBytes())
                .model();
        RowRanges without = RowRanges.of(0, 4000).without(500, 501);
        Model excluded = Fitter.fit(sample.source(), without, sample.defaults(), Progress.NONE);
        assertThat(later.distances(model)).containsExactly(later.distances(excluded), within(1e-2));
        assertThat(rate(model, 0.8)).isGreaterThan(0.95);
        assertThat(model.fittedRows(RowRanges.of(0, 4000))).isEqualTo(without);
        assertThat(model.description().reference().leftOut()).isEqualTo(new Reference.LeftOut(0, 0, 0, 1, 0));
        assertThat(message(model, "outliers")).contains("'x1' in 1 row, at 2025-01-26T20:00:00Z", "left out");
        assertThat(sample.leftOutDistances(model)[500]).isEqualTo(sample.distances(model)[500]);
    }

    @Test
    void withoutSafeguardsTheyAreKeptAndNamed() {
        Sample large = Sample.of(1, 150_000, 3);
        large.x()[1][70_001] = -9999;
        Arrays.fill(large.x()[2], 900, 1000, 2.5);
        Model model = large.fit(large.paper());
        assertThat(model.description().reference().rowsUsed()).isEqualTo(150_000);
        assertThat(message(model, "outliers")).contains("'x1' in 1 row", "safeguards are off");
        assertThat(message(model, "stuck-output")).contains("'x2' in 100 rows", "safeguards are off");
        assertThat(message(model, "contaminated")).contains("'x1'", "'x2'");
    }

    @Test
    void safeguardsAreOnUnlessABandwidthOrTheChiSquareLimitIsAskedFor() {
        FitSettings given = sample.defaults().withCovariance(CovarianceSettings.kernel(2));
        assertThat(sample.defaults().safeguarded()).isTrue();
        assertThat(given.safeguarded()).isFalse();
        assertThat(sample.defaults().withLimit(LimitSettings.chiSquare(0.01)).safeguarded())
                .isFalse();
        sample.x()[1][500] = 99;
        Tuning tuning = sample.tune(sample.defaults());
        FitSettings pasted = sample.defaults()
                .withMean(tuning.mean())
                .withCovariance(tuning.covariance())
                .withSafeguards(tuning.safeguards());
        assertThat(later.distances(sample.fit(pasted))).isEqualTo(later.distances(sample.fit(sample.defaults())));
    }

    @Test
    void frostIsNoOutlier() {
        Sample.set(sample.x()[0], i -> sample.x()[0][i] + 6 * Math.max(0, -sample.z()[0][i]));
        assertThat(Arrays.stream(sample.x()[0]).max().orElseThrow()).isGreaterThan(20);
        assertThat(sample.fit(sample.defaults()).description().reference().rowsUsed())
                .isEqualTo(4000);
    }

    @Test
    void anOutlierThatOnlyTheCovariatesShowIsFound() {
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + 0.5 * sample.z()[1][i] + (i == 77 ? 8 : 0));
        assertThat(sample.fit(sample.defaults())
                        .description()
                        .reference()
                        .leftOut()
                        .outliers())
                .isZero();
        Model model = sample.fit(sample.defaults().withCovariates(List.of(Covariate.of("U"))));
        assertThat(model.fittedRows(RowRanges.of(0, 4000)))
                .isEqualTo(RowRanges.of(0, 4000).without(77, 78));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void outliersThatLastOrAreManyAreKept(boolean lasting) {
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + ((lasting ? i / 60 == 20 : i % 20 == 0) ? 9 : 0));
        Model model = sample.fit(sample.defaults());
        assertThat(model.description().reference().rowsUsed()).isEqualTo(4000);
        assertThat(message(model, "outliers")).contains("'x1'", "were kept");
        assertThat(Verdict.of(model.description()).reasons()).contains(message(model, "contaminated"));
    }

    @Test
    void manyMarkersAreLeftOutAllTheSame() {
        Sample.set(sample.x()[1], i -> i % 10 == 0 ? -9999 : sample.x()[1][i]);
        Model model = sample.fit(sample.defaults());
        assertThat(model.description().reference().leftOut().outliers()).isEqualTo(400);
        assertThat(rate(model, 0.8)).isGreaterThan(0.95);
    }

    @Test
    void aSensorThatIsStuckThroughTheColdIsLeftOut() {
        Sample.set(sample.x()[1], i -> Math.sin(i / 130.0) < -0.8 && i < 3000 ? 1.25 : sample.x()[1][i]);
        Model model = sample.fit(sample.defaults());
        long stuck = Arrays.stream(sample.x()[1]).filter(value -> value == 1.25).count();
        assertThat(model.description().reference().leftOut().stuck())
                .isEqualTo(stuck)
                .isGreaterThan(500);
        assertThat(message(model, "stuck-output")).contains("'x1' in " + stuck + " rows", "left out");
        assertThat(rate(model, 0)).isLessThan(0.025);
        assertThat(rate(model, 0.8)).isGreaterThan(0.95);
    }

    @Test
    void oneValueInMidRangeIsStuckHoweverOftenItReturns() {
        Sample.set(sample.x()[1], i -> i % 400 < 50 ? 1 : sample.x()[1][i]);
        assertThat(sample.fit(sample.defaults())
                        .description()
                        .reference()
                        .leftOut()
                        .stuck())
                .isEqualTo(500);
    }

    @Test
    void aCoarseGaugeAndADryWeirAreNotStuck() {
        Sample.set(sample.x()[0], i -> Math.rint(3 * Math.sin(i / 130.0) + 0.02 * random.nextGaussian()));
        Sample.set(sample.x()[1], i -> Math.max(0, Math.sin(i / 60.0) + 0.7 + 0.05 * random.nextGaussian()));
        assertThat(sample.fit(sample.defaults()).description().reference().rowsUsed())
                .isEqualTo(4000);
    }

    @Test
    void blocksGrowWithTheResidualsMemory() {
        Model quick = sample.fit(sample.defaults());
        assertThat(quick.description().limit().block()).isEqualTo(Duration.ofDays(7));
        for (double[] column : sample.x()) {
            double[] level = {0};
            Sample.set(column, i -> column[i] + (level[0] = 0.998 * level[0] + 0.02 * random.nextGaussian()));
        }
        Model slow = sample.fit(sample.defaults());
        Duration memory = slow.description().report().memory();
        assertThat(memory).isGreaterThan(Duration.ofDays(7));
        assertThat(slow.description().limit().block()).isGreaterThan(memory).isLessThan(Duration.ofDays(35));
        assertThat(sample.fit(sample.defaults().withSafeguards(false))
                        .description()
                        .limit()
                        .block())
                .isEqualTo(Duration.ofDays(7));
    }
}

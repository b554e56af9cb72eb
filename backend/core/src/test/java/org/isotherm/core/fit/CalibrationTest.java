package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

class CalibrationTest {
    private final Sample sample = heavyTailed(1, 9000);

    /** Autocorrelated noise with heavy tails, under which the χ² limit fails. */
    private static Sample heavyTailed(long seed, int rows) {
        Sample sample = Sample.of(seed, rows, 3);
        Random random = new Random(-seed);
        for (double[] output : sample.x()) {
            double noise = 0;
            for (int i = 0; i < rows; i++) {
                noise = 0.6 * noise + 0.1 * random.nextGaussian() * Math.exp(0.6 * random.nextGaussian());
                output[i] += noise;
            }
        }
        return sample;
    }

    @Test
    void theRateHoldsOnNewRowsForBothCharts() {
        Model model = sample.fit(sample.defaults());
        Sample later = heavyTailed(2, 20_000);
        Scorer scorer = model.scorer();
        Mewma mewma = Mewma.of(model, 0.12);
        Mewma.State state = Mewma.State.START;
        double[] rates = new double[3];
        for (int i = 0; i < later.rows(); i++) {
            Score score = scorer.score(later.row(model, i));
            Mewma.Step step = mewma.step(state, score);
            state = step.state();
            Vectors.add(rates, 1.0 / later.rows(), new double[] {
                score.alarm() ? 1 : 0, step.exceeded() ? 1 : 0, score.d2() > 11.345 ? 1 : 0
            });
        }
        assertThat(rates[0]).isBetween(0.006, 0.015);
        assertThat(rates[1]).isBetween(0.004, 0.02);
        assertThat(rates[2]).as("the rate of the χ² limit").isGreaterThan(0.02);
        assertThat(Sample.warnings(model)).isEmpty();
        assertThat(model.description().limit().block()).isEqualTo(Duration.ofDays(7));
    }

    @Test
    void aSensorFaultThatRaisesTheLimitIsPointedOut() {
        Sample sample = Sample.of(5, 3000, 2);
        assertThat(Sample.warnings(sample.fit(sample.defaults()))).doesNotContain("high-limit");
        for (int row = 1000; row < 1060; row++) {
            sample.x()[0][row] += 1000;
        }
        assertThat(Sample.warnings(sample.fit(sample.defaults()))).contains("high-limit");
    }

    @Test
    void aConfounderThatOnlyRisesIsCalibratedAcrossTheGapsWithAWarning() {
        Sample ramp = ramp(1);
        Model model = ramp.fit(ramp.defaults().withMean(MeanSettings.localLinear(0.3)));
        assertThat(Sample.warnings(model)).contains("sorted-confounder");
        assertThat(model.description().report().heldOut().rows()).isGreaterThan(2000);
        assertThat(Arrays.stream(ramp(2).distances(model)).filter(d2 -> d2 > model.limit(2)))
                .as("alarms among 3000 new rows")
                .hasSizeBetween(10, 50);
    }

    private static Sample ramp(long seed) {
        Sample ramp = Sample.of(seed, 3000, 2);
        Random random = new Random(seed);
        Sample.set(ramp.z()[0], i -> i / 100.0);
        for (double[] output : ramp.x()) {
            Sample.set(output, i -> Math.sin(i / 1000.0) + 0.2 * random.nextGaussian());
        }
        return ramp;
    }

    @Test
    void theReportAddsUpAndHeldOutScoresRepeatIt() {
        Model model = sample.fit(sample.defaults());
        Report.HeldOut report = model.description().report().heldOut();
        assertThat(report.falseAlarmRate()).isBetween(0.009, 0.01);
        assertThat(report.rows() + report.rowsBeyondRange()).isEqualTo(9000);
        assertThat(report.bands().stream().mapToLong(Report.Band::rows).sum()).isEqualTo(report.rows());
        long[] counts = new long[2];
        Scoring.heldOut(model, sample.source(), RowRanges.of(0, 9000), Progress.NONE, (fold, first, block, scores) -> {
            for (int i = 0; i < scores.rows(); i++) {
                counts[0] += scores.extrapolated()[i] ? 0 : 1;
                counts[1] += !scores.extrapolated()[i] && scores.alarm(i) ? 1 : 0;
            }
        });
        assertThat(counts)
                .containsExactly(
                        report.rows(),
                        report.bands().stream().mapToLong(Report.Band::alarms).sum());
    }

    @Test
    void theForwardCheckCountsWhatAFitOfTheEarlierRowsWould() {
        Sample drifting = heavyTailed(3, 6000);
        Sample.set(drifting.x()[1], i -> i > 5000 && i % 4 == 0 ? Double.NaN : drifting.x()[1][i] + i / 4000.0);
        Model model = drifting.fit(drifting.defaults().withMissing(Missing.INTERPOLATE));
        double limit = model.description().limit().value();
        double[] shares = ChiSquare.shares(3, 0.01);
        assertThat(model.description().report().forward().cuts()).hasSize(3).allSatisfy(cut -> {
            int end = (int) Math.round(cut.share() * drifting.rows());
            Scorer earlier = Fitter.fit(drifting.source(), RowRanges.of(0, end), model.settings(), Progress.NONE)
                    .scorer();
            List<Score> later = IntStream.range(end, drifting.rows())
                    .mapToObj(row -> earlier.score(drifting.row(model, row)))
                    .filter(score -> !score.extrapolated())
                    .toList();
            long alarms = later.stream()
                    .filter(score -> score.d2() / shares[score.dof()] > limit)
                    .count();
            assertThat(cut.rows()).isEqualTo(later.size());
            // The check's own fits are rough, which moves a few rows across the limit.
            assertThat(cut.alarms()).isGreaterThan(10).isCloseTo(alarms, withinPercentage(5));
        });
    }

    @Test
    void aDriftingOutputIsMeasuredAndNamed() {
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + 2.0 * i / 9000);
        Model model = sample.fit(sample.defaults());
        Report.Drift drift = model.description().report().drift();
        assertThat(drift.outputs().get(1).change()).isCloseTo(2, within(0.1));
        assertThat(drift.outputs().get(1).residuals()).hasSize(200).hasSameSizeAs(drift.times());
        assertThat(drift.outputs().get(1).residuals().get(199)).isCloseTo(1, within(0.25));
        assertThat(Sample.warnings(model)).contains("drift", "forward");
        assertThat(model.description().warnings().get(0).message())
                .contains("'x1'")
                .doesNotContain("'x0'");
    }

    @Test
    void aShortPeriodHasShorterBlocksAndSaysWhatItLacks() {
        Model model = Fitter.fit(sample.source(), RowRanges.of(0, 800), sample.defaults(), Progress.NONE);
        assertThat(model.description().limit().blockRows()).isEqualTo(80);
        assertThat(Sample.warnings(model)).contains("short-reference", "few-rows");
        Model untimed = Fitter.fit(sample.untimed(), RowRanges.of(0, 3000), sample.defaults(), Progress.NONE);
        assertThat(untimed.description().limit().blockRows()).isEqualTo(200);
    }

    @Test
    void aRateBeyondTheRowsNeverFallsBelowTheChiSquareLimit() {
        Sample normal = Sample.of(3, 1000, 3);
        Model model = normal.fit(normal.defaults().withLimit(LimitSettings.calibrated(1e-9)));
        assertThat(model.limit(3)).isGreaterThanOrEqualTo(ChiSquare.limit(3, 1e-9));
    }

    @Test
    void overAMillionRowsAreJudgedOnASample() {
        Sample large = Sample.of(4, 1_100_000, 1);
        Model model = large.fit(large.paper().withLimit(LimitSettings.DEFAULT));
        Report.HeldOut report = model.description().report().heldOut();
        assertThat(report.rows() + report.rowsBeyondRange()).isEqualTo(1_000_000);
        assertThat(model.description().reference().rowsUsed()).isEqualTo(1_100_000);
        assertThat(model.limit(1)).isCloseTo(6.635, withinPercentage(3));
    }
}

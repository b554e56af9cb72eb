package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.report.Effects;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Covariates, season and trend, against simulated truth. */
class TermsTest {
    private static final Duration LAG = Duration.ofHours(16);
    private static final int ROWS = 3000;

    private final Sample sample = Sample.of(1, 2 * ROWS, 2);
    private final Random random = new Random(2);
    private final FitSettings settings =
            sample.defaults().withCovariates(List.of(new Covariate("U", List.of(LAG)), new Covariate("V", List.of())));

    /** x0 follows U's value and its average, and x1 follows V. */
    TermsTest() {
        double[] average = average(sample.z()[1], sample.z()[1][0]);
        Sample.set(sample.x()[0], i -> sample.x()[0][i] + 0.05 * sample.z()[1][i] + 0.3 * average[i]);
        Sample.set(sample.x()[1], i -> sample.x()[1][i] - 0.1 * sample.z()[2][i]);
    }

    private static double[] average(double[] values, double start) {
        double[] average = new double[values.length];
        Arrays.setAll(
                average,
                i -> i == 0 ? start : values[i] + Math.exp(-1.0 / LAG.toHours()) * (average[i - 1] - values[i]));
        return average;
    }

    private Model fit(FitSettings chosen) {
        return Fitter.fit(sample.source(), RowRanges.of(0, ROWS), chosen, Progress.NONE);
    }

    private List<Score> scores(Model model, int from) {
        Scorer scorer = model.scorer();
        return IntStream.range(from, sample.rows())
                .mapToObj(i -> scorer.score(sample.times()[i], sample.row(model, i)))
                .toList();
    }

    private double laterRate(Model model) {
        return scores(model, 0).stream().skip(ROWS).filter(Score::alarm).count() / (double) ROWS;
    }

    @Test
    void anExpectedValueIsTheMeanPlusEachCovariatesResponse() {
        Model model = fit(settings);
        Effects.CovariateEffect u =
                model.effects().outputs().get(0).covariates().get(0);
        double perV = model.effects().outputs().get(0).covariates().get(1).perUnit();
        double atOnce = u.response().get(0);
        assertThat(atOnce).isCloseTo(0.05, within(0.003));
        assertThat(u.perUnit()).isCloseTo(0.35, within(0.01));

        double[] average = average(sample.z()[1], 0);
        List<Score> scores = scores(model, 0);
        double[] rest = IntStream.range(1000, sample.rows())
                .mapToDouble(i -> scores.get(i).expected()[0]
                        - model.estimate(sample.z()[0][i]).mean()[0]
                        - (atOnce * sample.z()[1][i] + (u.perUnit() - atOnce) * average[i] + perV * sample.z()[2][i]))
                .toArray();
        assertThat(Arrays.stream(rest)
                        .map(value -> Math.abs(value - rest[0]))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-9);
    }

    @ParameterizedTest
    @EnumSource(names = "ZERO", mode = EnumSource.Mode.EXCLUDE)
    void everyMeanCarriesThemAndKeepsTheRate(MeanSettings.Method method) {
        Model model = fit(settings.withMean(MeanSettings.of(method)));
        assertThat(model.effects().outputs().get(1).covariates().get(1).perUnit())
                .isCloseTo(-0.1, within(0.03));
        assertThat(laterRate(model)).isBetween(0.002, 0.02);
    }

    @Test
    void rowsScoreAlikeInBlocksFromAFileAndAcrossARestart() {
        Model model = ModelFile.read(new ModelFile(fit(settings), "").toBytes()).model();
        sample.z()[1][4001] = Double.NaN;
        sample.z()[1][4002] = Double.NaN;
        double[] inBlocks = sample.distances(fit(settings));
        JsonMapper mapper = new JsonMapper();
        LagState state = LagState.START;
        for (int i = 0; i < sample.rows(); i++) {
            Scorer scorer = model.scorer(mapper.readValue(mapper.writeValueAsString(state), LagState.class));
            assertThat(scorer.score(sample.times()[i], sample.row(model, i)).d2())
                    .isEqualTo(inBlocks[i]);
            state = scorer.state();
        }
    }

    @Test
    void aNewScorerCarriesOnFromTheEndOfTheReferencePeriod() {
        Model model = fit(settings);
        assertThat(scores(model, ROWS).get(0).d2())
                .isCloseTo(scores(model, 0).get(ROWS).d2(), within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, -9999})
    void aDeadCovariateIsEstimatedFromItsTwinAndNamed(double dead) {
        Sample.set(sample.z()[2], i -> sample.z()[1][i] + 0.1 * random.nextGaussian());
        Sample.set(sample.x()[1], i -> 0.1 * (sample.z()[2][i] + random.nextGaussian()));
        Model model = fit(settings.withCovariates(List.of(Covariate.of("U"), Covariate.of("V"))));
        Arrays.fill(sample.z()[1], ROWS, sample.rows(), dead);
        assertThat(scores(model, ROWS)).allMatch(score -> score.imputed().equals(List.of("U")));
        assertThat(laterRate(model)).isLessThan(0.02);
        Sample.set(sample.x()[0], i -> sample.x()[0][i] + 1);
        assertThat(laterRate(model)).isGreaterThan(0.9);
    }

    @Test
    void aMarkerInATenthOfACovariatesRowsIsLeftOutAndReported() {
        Arrays.fill(sample.z()[2], 500, 800, -9999);
        Model model = fit(settings);
        assertThat(model.effects().outputs().get(1).covariates().get(1).perUnit())
                .isCloseTo(-0.1, within(0.005));
        assertThat(model.description().warnings())
                .anyMatch(warning -> warning.code().equals("wild-covariate")
                        && warning.message().contains("300 of 'V'"));
    }

    @Test
    void constantAndDuplicatedCovariatesDoNoHarm() {
        List<String> channels = List.of("x0", "x1", "T", "U", "V", "twin", "flat");
        double[][] z = sample.z();
        RowSource source = ArrayRowSource.of(
                channels,
                sample.times(),
                sample.x()[0],
                sample.x()[1],
                z[0],
                z[1],
                z[2],
                z[1],
                new double[sample.rows()]);
        List<Covariate> more = new ArrayList<>(settings.covariates());
        more.addAll(List.of(new Covariate("twin", List.of(LAG)), Covariate.of("flat")));
        Model model = Fitter.fit(source, RowRanges.of(0, ROWS), settings.withCovariates(more), Progress.NONE);
        double[] distances = new double[sample.rows()];
        Scoring.score(model, source, RowRanges.all(source), false, Progress.NONE, Sample.into(distances));
        double[] without = sample.distances(fit(settings));
        assertThat(IntStream.range(100, 6000))
                .allMatch(i -> Math.abs(Math.sqrt(distances[i]) - Math.sqrt(without[i])) < 0.1);
    }

    @Test
    void theUsualLagsReachFromTheStepToATenthOfThePeriod() {
        assertThat(fit(sample.defaults().withCovariates(List.of(Covariate.of("U"))))
                        .settings()
                        .covariates()
                        .get(0)
                        .lags())
                .containsExactlyElementsOf(Covariate.USUAL_LAGS.subList(0, 5));
    }

    @Test
    void calibrationHoldsTheCoefficientsOut() {
        int count = 60;
        List<String> channels = new ArrayList<>(List.of("x0", "x1", "T"));
        double[][] columns = new double[3 + count][sample.rows()];
        for (int c = 0; c < count; c++) {
            channels.add("noise" + c);
            Sample.set(columns[3 + c], i -> random.nextGaussian());
        }
        columns[2] = sample.z()[0];
        for (int j = 0; j < 2; j++) {
            int first = 3 + j;
            Sample.set(
                    columns[j],
                    i -> 0.1 * random.nextGaussian()
                            + IntStream.range(first, 3 + count)
                                    .mapToDouble(c -> columns[c][i])
                                    .sum());
        }
        RowSource source = ArrayRowSource.of(channels, null, columns);
        FitSettings many = sample.defaults()
                .withCovariates(channels.stream().skip(3).map(Covariate::of).toList())
                .withLimit(LimitSettings.calibrated(0.1));
        Model model = Fitter.fit(source, RowRanges.of(0, 240), many, Progress.NONE);
        double[] distances = new double[sample.rows()];
        Scoring.score(model, source, RowRanges.of(240, 6000), false, Progress.NONE, Sample.into(distances));
        // With a quarter as many columns as rows, a limit from fitted residuals would be passed by a quarter of these.
        assertThat(Arrays.stream(distances).filter(d2 -> d2 > model.limit(2)).count() / 5760.0)
                .isBetween(0.03, 0.13);

        long[] counts = new long[2];
        Scoring.heldOut(model, source, RowRanges.of(0, 240), Progress.NONE, (fold, first, block, scores) -> {
            for (int row = 0; row < block.rows(); row++) {
                counts[0] += scores.extrapolated()[row] ? 0 : 1;
                counts[1] += !scores.extrapolated()[row] && scores.alarm(row) ? 1 : 0;
            }
        });
        assertThat((double) counts[1] / counts[0])
                .isEqualTo(model.description().report().heldOut().falseAlarmRate());
    }

    @Test
    void aSeasonAndATrendAreFoundAndContinued() {
        Sample.set(
                sample.x()[0],
                i -> 2 * Math.sin(2 * Math.PI * i / 365.25) + 0.5 * i / 365.25 + 0.1 * random.nextGaussian());
        Arrays.setAll(sample.times(), i -> Sample.START + i * Micros.DAY);
        Model model = fit(settings.withSeason(true).withTrend(true));
        Effects.OutputEffects effects = model.effects().outputs().get(0);
        assertThat(effects.season().span()).isCloseTo(4, within(0.05));
        assertThat(effects.trend().perYear()).isCloseTo(0.5, within(0.005));
        assertThat(effects.trend().upper() - effects.trend().lower()).isLessThan(0.01);
        assertThat(laterRate(model)).isLessThan(0.03);
        assertThat(fit(settings.withSeason(true))
                        .effects()
                        .outputs()
                        .get(0)
                        .trend()
                        .perYear())
                .isCloseTo(0.5, within(0.005));
    }

    @Test
    void badTermsAreRefusedByTheirCause() {
        refused(sample.untimed(), ROWS, settings, "A covariate with lags needs rows with times");
        refused(sample.untimed(), ROWS, sample.defaults().withTrend(true), "A trend needs rows with times");
        refused(sample.source(), 2200, settings.withSeason(true), "only 92 days");
        refused(
                sample.source(),
                ROWS,
                settings.withCovariates(List.of(Covariate.of("x1"))),
                "both an output and a covariate");
        refused(sample.source(), ROWS, settings.withMean(MeanSettings.of(MeanSettings.Method.ZERO)), "zero mean");
        List<Duration> lags =
                IntStream.rangeClosed(1, 12).mapToObj(Duration::ofHours).toList();
        refused(
                sample.source(),
                30,
                settings.withCovariates(List.of(new Covariate("U", lags))),
                "13 columns, more than 30");
        Arrays.fill(sample.z()[2], Double.NaN);
        refused(sample.source(), ROWS, settings, "'V' has no values");
    }

    private static void refused(RowSource source, int rows, FitSettings settings, String cause) {
        assertThatThrownBy(() -> Fitter.fit(source, RowRanges.of(0, rows), settings, Progress.NONE))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining(cause);
    }
}

package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.ejml.simple.SimpleMatrix;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveChartTest {
    private static final int ROWS = 6000;

    private final Sample sample = Sample.of(1, 2 * ROWS, 3);

    private Model fit(FitSettings settings) {
        Model fitted = Fitter.fit(sample.source(), RowRanges.of(0, ROWS), settings, Progress.NONE);
        return ModelFile.read(new ModelFile(fitted, "").toBytes()).model();
    }

    private List<AdaptiveChart.Step> run(
            Model model, AdaptiveChart chart, AdaptiveChart.State start, int from, int to) {
        List<AdaptiveChart.Step> steps = new ArrayList<>();
        AdaptiveChart.State state = start;
        for (int i = from; i < to; i++) {
            steps.add(chart.step(state, sample.times()[i], model.scorer().score(sample.row(model, i))));
            state = steps.get(steps.size() - 1).state();
        }
        return steps;
    }

    private List<AdaptiveChart.Step> later(Model model, Duration memory) {
        return run(model, AdaptiveChart.of(model, memory), AdaptiveChart.State.START, ROWS, 2 * ROWS);
    }

    private static double share(List<AdaptiveChart.Step> steps, Predicate<AdaptiveChart.Step> test) {
        return (double) steps.stream().filter(test).count() / steps.size();
    }

    private void wander() {
        Random random = new Random(5);
        for (double[] column : sample.x()) {
            double[] level = {0};
            Sample.set(column, i -> column[i] + (level[0] += 0.006 * random.nextGaussian()));
        }
    }

    @Test
    void itEqualsTheFormulas() {
        Model model = fit(sample.defaults());
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + (i > ROWS + 100 ? 1 : 0));
        Sample.set(sample.x()[0], i -> i > ROWS && i % 7 == 0 ? Double.NaN : sample.x()[0][i]);
        Duration memory = Duration.ofHours(50);
        SimpleMatrix c = new SimpleMatrix(
                Triangle.unpack(model.parts().adaptive().at(Micros.of(memory)).covariance(), 3));
        List<AdaptiveChart.Step> steps = later(model, memory);
        double[] level = steps.get(0).state().level().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        for (int i = 1; i < 600; i++) {
            Score score = model.scorer().score(sample.row(model, ROWS + i));
            int first = 3 - score.dof();
            SimpleMatrix back = new SimpleMatrix(model.whitening(score.at()).matrix()).invert();
            SimpleMatrix covariance = back.mult(c).mult(back.transpose()).extractMatrix(first, 3, first, 3);
            SimpleMatrix e = new SimpleMatrix(score.residuals())
                    .minus(new SimpleMatrix(level))
                    .rows(first, 3);
            double statistic = e.dot(covariance.solve(e));
            double limit = AdaptiveChart.of(model, memory).limit() * score.limit() / model.limit(3);
            assertThat(steps.get(i).statistic()).isCloseTo(statistic, withinPercentage(0.1));
            assertThat(steps.get(i).limit()).isCloseTo(limit, withinPercentage(1e-9));
            for (int j = first; j < 3; j++) {
                level[j] += (1 - Math.exp(-1 / 50.0)) * Math.min(1, limit / statistic) * e.get(j - first);
            }
        }
        double[] contributions = steps.get(110).contributions();
        assertThat(contributions[1]).isGreaterThan(5 * contributions[2]);
    }

    @ParameterizedTest
    @CsvSource({"PT12H", "P2D", "P9D"})
    void itKeepsItsRateWhereTheResidualsWanderAndFindsAStep(Duration memory) {
        wander();
        Model model = fit(sample.defaults());
        assertThat(share(later(model, memory), AdaptiveChart.Step::exceeded)).isBetween(0.002, 0.02);
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + (i >= ROWS + 3000 ? 1.2 : 0));
        assertThat(later(model, memory).subList(3000, 3012)).allMatch(AdaptiveChart.Step::exceeded);
    }

    @Test
    void theVerdictRecommendsItOnlyWhereTheResidualsWander() {
        Verdict steady = Verdict.of(fit(sample.defaults()).description());
        assertThat(steady.chart()).isEqualTo(ChartSettings.HOTELLING);
        assertThat(steady.falseEpisodesPerYear()).isBetween(1.0, 3.0);
        wander();
        Verdict wandering = Verdict.of(fit(sample.defaults()).description());
        assertThat(wandering.chart()).isEqualTo(ChartSettings.adaptive(null));
        assertThat(wandering.level()).isEqualTo(Verdict.Level.LIMITED);
        assertThat(Verdict.of(fit(sample.paper()).description()).level()).isEqualTo(Verdict.Level.UNRELIABLE);
    }

    @Test
    void whatTheFixedChartShowsLastinglyIsDriftUntilItIsAccepted() {
        Model model = fit(sample.defaults());
        assertThat(later(model, null)).noneMatch(AdaptiveChart.Step::drifting);
        Sample.set(sample.x()[1], i -> sample.x()[1][i] - 1.5 * Math.min(1, (i - ROWS) / 3000.0));
        List<AdaptiveChart.Step> steps = later(model, null);
        double[] distances = sample.distances(model);
        for (int i = 24; i < ROWS; i++) {
            long above = Arrays.stream(distances, ROWS + i - 24, ROWS + i)
                    .filter(d2 -> d2 > model.limit(3))
                    .count();
            assertThat(above < 18 || steps.get(i).drifting()).as("row %d", i).isTrue();
        }
        assertThat(share(steps, AdaptiveChart.Step::exceeded)).isLessThan(0.1);
        AdaptiveChart.Step settled = steps.get(5000);
        assertThat(settled.change()).containsExactly(new double[] {0, -1.5, 0}, within(0.05));

        AdaptiveChart chart = AdaptiveChart.of(model, null);
        assertThat(run(model, chart, chart.accept(settled.state()), ROWS + 5001, 2 * ROWS))
                .noneMatch(AdaptiveChart.Step::drifting);
    }

    @Test
    void anAbsurdValueMovesNoLevel() {
        Model model = fit(sample.defaults());
        sample.x()[2][ROWS + 10] = 1e300;
        sample.x()[2][ROWS + 11] = -9999;
        List<AdaptiveChart.Step> steps = later(model, null).subList(0, 500);
        assertThat(steps.subList(10, 12)).allMatch(step -> step.exceeded() && Double.isFinite(step.statistic()));
        assertThat(share(steps, AdaptiveChart.Step::exceeded)).isLessThan(0.03);
        assertThat(steps).noneMatch(AdaptiveChart.Step::drifting);
    }

    @Test
    void aCoarseGaugeThatWouldBlindItRulesItOut() {
        Random random = new Random(1);
        Sample.set(sample.x()[2], i -> Math.rint(0.1 * sample.z()[0][i] + 0.1 * random.nextGaussian()));
        Model model = fit(sample.defaults());
        assertThat(Verdict.of(model.description()).chart()).isEqualTo(ChartSettings.HOTELLING);
        assertThatThrownBy(() -> AdaptiveChart.of(model, null)).hasMessageContaining("coarse gauge");
    }

    @Test
    void aModelWithoutItsLimitSaysWhy() {
        assertThatThrownBy(() -> AdaptiveChart.of(fit(sample.paper()), null)).hasMessageContaining("chi-square");
        Model untimed = Fitter.fit(sample.untimed(), RowRanges.of(0, 1000), sample.defaults(), Progress.NONE);
        assertThatThrownBy(() -> AdaptiveChart.of(untimed, null)).hasMessageContaining("rows with times");
        assertThatThrownBy(() -> AdaptiveChart.of(fit(sample.defaults()), Duration.ofSeconds(1)))
                .hasMessageContaining("chart.memory must lie between");
    }
}

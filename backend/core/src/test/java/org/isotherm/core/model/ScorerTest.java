package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScorerTest {
    private final Sample sample = Sample.of(1, 1200, 4);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 10, 13})
    void aRowHasOneScoreThroughEveryRoute(int outputs) {
        Sample rows = Sample.of(outputs, 800, outputs);
        Model model = rows.fit(rows.paper());
        Sample.set(rows.x()[0], i -> i % 7 == 0 ? Double.NaN : rows.x()[0][i]);
        Sample.set(rows.z()[0], i -> i % 11 == 0 ? Double.NaN : 1.2 * rows.z()[0][i]);
        double[] block = rows.distances(model);
        double[] explained = new double[800];
        Scoring.score(
                model, rows.source().inBlocksOf(37), RowRanges.of(0, 800), true, Progress.NONE, Sample.into(explained));
        assertThat(Arrays.equals(explained, block)).isTrue();
        for (int i = 0; i < 800; i++) {
            Score score = model.scorer().score(rows.row(model, i));
            assertThat(Double.compare(score.d2(), block[i])).isZero();
            if (score.unscored() == null && i % 20 == 0) {
                double[] scores = model.components(false, score.at()).scores(rows.outputs(i));
                assertThat(Vectors.dot(scores, scores)).isCloseTo(score.d2(), within(1e-9));
            }
        }
    }

    @Test
    void aContributionIsWhatTheDistanceLosesWithoutTheOutput() {
        Model model = sample.fit(sample.paper());
        double[] row = sample.row(model, 500);
        row[3] = Double.NaN;
        Score whole = model.scorer().score(row);
        assertThat(whole.contributions()[3]).isNaN();
        for (int j = 0; j < 3; j++) {
            double[] fewer = row.clone();
            fewer[j] = Double.NaN;
            Score part = model.scorer().score(fewer);
            assertThat(whole.contributions()[j]).isCloseTo(whole.d2() - part.d2(), within(1e-10));
            assertThat(part.dof()).isEqualTo(2);
            assertThat(part.limit()).isCloseTo(9.2103, within(1e-4));
        }
    }

    @Test
    void missingOutputsLeaveTheDistanceOfAModelWithoutThem() {
        Model all = sample.fit(sample.paper());
        FitSettings paper = sample.paper();
        Model two = sample.fit(new FitSettings(
                List.of("x1", "x3"), paper.confounders(), paper.mean(), paper.covariance(), null, paper.limit(), null));
        assertThat(all.scorer()
                        .score(new double[] {Double.NaN, 1.4, Double.NaN, 2.6, 3})
                        .d2())
                .isCloseTo(two.scorer().score(new double[] {1.4, 2.6, 3}).d2(), withinPercentage(0.01));
    }

    @Test
    void anUnscoredRowSaysWhyAndLeavesAMewmaAlone() {
        Model model = sample.fit(sample.defaults());
        double none = Double.NaN;
        Score noConfounder = model.scorer().score(new double[] {0, 1, 2, 3, none});
        Score noOutputs = model.scorer().score(new double[] {none, none, none, none, 10});
        assertThat(noConfounder.unscored()).isEqualTo(Unscored.MISSING_CONFOUNDER);
        assertThat(noOutputs.unscored()).isEqualTo(Unscored.MISSING_OUTPUTS);
        assertThat(List.of(noConfounder, noOutputs))
                .noneMatch(Score::alarm)
                .allMatch(score -> Double.isNaN(score.d2()));
        Mewma.State state = new Mewma.State(List.of(1.0, 2.0, 3.0, 4.0));
        assertThat(Mewma.of(model, 0.2).step(state, noOutputs).state()).isEqualTo(state);
    }

    @Test
    void aMewmaWithoutMemoryIsTheHotellingChart() {
        Model model = sample.fit(sample.defaults());
        Score score = model.scorer().score(new double[] {0.3, Double.NaN, 2, 3, 8});
        Mewma.Step step = Mewma.of(model, 1).step(Mewma.State.START, score);
        assertThat(step.statistic()).isCloseTo(score.d2(), within(1e-9));
        assertThat(step.limit()).isEqualTo(model.limit(4));
        assertThat(Mewma.of(model, 0.25).step(Mewma.State.START, score).statistic())
                .isCloseTo(1.75 * 0.25 * score.d2(), within(1e-9));
        assertThatThrownBy(() -> Mewma.of(model, 0.01)).hasMessageContaining("between 0.02 and 1");
        assertThatThrownBy(() -> Mewma.of(sample.fit(sample.paper()), 0.1)).hasMessageContaining("calibrated");
    }

    @Test
    void aLagCarriesOverThroughItsStateAndNeedsTimes() {
        Model model = sample.fit(sample.paper()
                .withConfounders(List.of(
                        Confounder.of("T"), Confounder.of("T").withScale(1).withLag(new Lag(Duration.ofHours(9))))));
        double[] expected = sample.distances(model);
        LagState state = LagState.START;
        for (int i = 0; i < sample.rows(); i++) {
            Scorer scorer = model.scorer(state);
            assertThat(scorer.score(sample.times()[i], sample.row(model, i)).d2())
                    .isEqualTo(expected[i]);
            state = scorer.state();
        }
        double[] part = new double[sample.rows()];
        Scoring.score(
                model,
                sample.source().inBlocksOf(50),
                RowRanges.of(1000, 1200),
                false,
                Progress.NONE,
                Sample.into(part));
        assertThat(part[1000]).isCloseTo(expected[1000], within(1e-10));
        Scorer late = model.scorer(state);
        assertThat(late.score(Sample.START, sample.row(model, 0)).at()[1])
                .isEqualTo(state.averages().get(1).value());
        assertThat(late.state()).isEqualTo(state);
        assertThatThrownBy(() -> model.scorer().score(sample.row(model, 0))).hasMessageContaining("needs a time");
    }

    @Test
    void rowsOutsideTheReferencePeriodAreNotLeftOut() {
        RowRanges reference = RowRanges.of(0, 900).without(100, 200);
        Model model = Fitter.fit(sample.source(), reference, sample.paper(), Progress.NONE);
        double[] usual = sample.distances(model);
        double[] d2 = new double[1200];
        Scoring.leaveOneOut(
                model, sample.source(), reference, RowRanges.of(0, 1200), false, Progress.NONE, Sample.into(d2));
        assertThat(IntStream.range(0, 1200))
                .allMatch(i -> reference.within(i, i + 1).count() == 1 ? d2[i] > usual[i] : d2[i] == usual[i]);
    }
}

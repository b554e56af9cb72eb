package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isotherm.core.analysis.Comparison.CorrectedChart;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.junit.jupiter.api.Test;

/**
 * A load, a trend and a gross outlier are added to simulated rows. With a model that carries these terms, each analysis
 * must find what it finds on the rows without them.
 */
class TermsAndOutliersTest {
    private static final int OUTLIER = 3000;
    private static final Simulated CLEAN =
            Simulated.hourly(1, 365, Simulated::stiffening, Shape::together, new Simulated.Noise(0, false));
    private static final int ROWS = CLEAN.z().length;
    private static final RowRanges ALL = CLEAN.rows();
    private static final FitSettings PLAIN = Simulated.DEFAULTS
            .withMean(MeanSettings.localLinear(1.5))
            .withCovariance(CovarianceSettings.kernel(2))
            // Given, since a trend would lengthen the blocks.
            .withLimit(new LimitSettings(null, null, Duration.ofDays(7), null))
            .withSafeguards(true);
    private static final FitSettings TERMS =
            PLAIN.withCovariates(List.of(new Covariate("load", List.of()))).withTrend(true);
    private static final RowSource LOADED = loaded();
    private static final Model CLEAN_MODEL = CLEAN.fit(PLAIN);
    private static final Model MODEL = Fitter.fit(LOADED, ALL, TERMS, Progress.NONE);

    /** The load grows with the temperature, so that forgetting it bends the mean. Both terms average 0. */
    private static RowSource loaded() {
        Random random = new Random(2);
        double[] load = Arrays.stream(CLEAN.z())
                .map(z -> 0.2 * z + 3 * random.nextGaussian())
                .toArray();
        double average = Arrays.stream(load).average().orElseThrow();
        double[][] x = new double[3][ROWS];
        for (int j = 0; j < 3; j++) {
            for (int row = 0; row < ROWS; row++) {
                x[j][row] = CLEAN.outputs()[j][row] + (j + 1) * (load[row] - average) + 4.0 * row / ROWS - 2;
            }
        }
        x[0][OUTLIER] += 5000;
        return ArrayRowSource.of(List.of("a", "b", "c", "T", "load"), CLEAN.times(), x[0], x[1], x[2], CLEAN.z(), load);
    }

    @Test
    void bandsAreThoseOfTheRowsWithoutTheTerms() {
        ConfidenceBands bands = bands(MODEL, LOADED);
        ConfidenceBands clean = bands(CLEAN_MODEL, CLEAN.source());
        assertThat(bands.blocks().rows()).isEqualTo(ROWS - 1);
        assertThat(bands.note()).contains("covariates");
        for (int point = 2; point < 9; point++) {
            assertThat(bands.means().get(0).upper()[point])
                    .isCloseTo(clean.means().get(0).upper()[point], within(0.05));
            assertThat(bands.variances().get(0).upper()[point]
                            / clean.variances().get(0).upper()[point])
                    .isCloseTo(1, within(0.03));
        }
    }

    @Test
    void aMeanThatIsPooledOverASecondConfounderLeavesTheTermsOutToo() {
        List<Confounder> two = List.of(
                Confounder.of("T"),
                Confounder.of("T").withLag(new Lag(Duration.ofHours(12))).withScale(2));
        ConfidenceBands bands = bands(Fitter.fit(LOADED, ALL, TERMS.withConfounders(two), Progress.NONE), LOADED);
        ConfidenceBands clean = bands(CLEAN.fit(PLAIN.withConfounders(two)), CLEAN.source());
        assertThat(Arrays.copyOfRange(bands.means().get(2).estimate(), 2, 9))
                .containsExactly(Arrays.copyOfRange(clean.means().get(2).estimate(), 2, 9), within(0.05));
    }

    private static ConfidenceBands bands(Model model, RowSource source) {
        return BlockBootstrap.bands(model, source, ALL, ResamplingSettings.DEFAULT, null, 11, Progress.NONE);
    }

    @Test
    void theCovarianceTestSeesTheSameChange() {
        CovarianceTest test = SignFlipTest.test(MODEL, LOADED, ALL, ResamplingSettings.DEFAULT, null, Progress.NONE);
        CovarianceTest clean =
                SignFlipTest.test(CLEAN_MODEL, CLEAN.source(), ALL, ResamplingSettings.DEFAULT, null, Progress.NONE);
        assertThat(test.rejected()).isTrue();
        assertThat(test.pairs().get(0).statistic() / clean.pairs().get(0).statistic())
                .isCloseTo(1, within(0.1));
    }

    @Test
    void conditionalScoresAreStandardAndAddUpToTheDistance() {
        PcaDiagnostics diagnostics =
                new ScoreCheck(null, 3, null, 1).run(MODEL, LOADED, MODEL.fittedRows(ALL), Progress.NONE);
        assertThat(diagnostics.conditional().components())
                .allSatisfy(component -> assertThat(component.sd()[0]).isCloseTo(1, within(0.03)));
        assertThat(diagnostics.ordinary().components())
                .allSatisfy(component -> assertThat(component.sd()[0]).isCloseTo(1, within(0.03)));
        double[] scores = transformed(MODEL, LOADED, Transform.SCORES);
        Scoring.score(
                MODEL,
                LOADED,
                RowRanges.of(100, 101),
                false,
                Progress.NONE,
                (first, block, scored) ->
                        assertThat(Vectors.dot(scores, scores)).isCloseTo(scored.d2()[0], within(1e-9)));
    }

    @Test
    void normalisingRemovesTheTermsAndAFullReconstructionKeepsThem() {
        Transform normalised = new Transform(Transform.Type.NORMALISED, null, null, List.of(10.0), null);
        assertThat(transformed(MODEL, LOADED, normalised))
                .containsExactly(transformed(CLEAN_MODEL, CLEAN.source(), normalised), within(0.1));
        double[] measured =
                Arithmetic.rowOf(LOADED.read(0, Simulated.OUTPUTS, false).columns(), 3, 100);
        Transform whole = new Transform(Transform.Type.RECONSTRUCTION, null, null, null, 0);
        assertThat(transformed(MODEL, LOADED, whole)).containsExactly(measured, within(1e-9));
    }

    private static double[] transformed(Model model, RowSource source, Transform transform) {
        RowBlock[] result = new RowBlock[1];
        Transformer.of(model, transform)
                .apply(source, RowRanges.of(100, 101), Progress.NONE, (first, original, values) -> result[0] = values);
        return Arithmetic.rowOf(result[0].columns(), 3, 0);
    }

    @Test
    void aChangeIsAsDetectableAsWithoutTheTerms() {
        WhatIf question = new WhatIf(new Change(null, null, Map.of("b", 2.5)), null, null, null, null);
        Detection detection = question.onReferenceRows(MODEL, new Period(LOADED, ALL), Progress.NONE);
        Detection clean = question.onReferenceRows(CLEAN_MODEL, new Period(CLEAN.source(), ALL), Progress.NONE);
        assertThat(detection.hotelling().falseAlarmRate()).isCloseTo(0.01, within(0.002));
        assertThat(detection.mewma().falseAlarmRate()).isCloseTo(0.01, within(0.004));
        assertThat(detection.hotelling().shareDetected())
                .isBetween(0.2, 0.95)
                .isCloseTo(clean.hotelling().shareDetected(), within(0.05));
        double[][] at = {{10}};
        assertThat(Sensitivity.detectable(MODEL, null, null, at)
                                .outputs()
                                .get(1)
                                .shift()[0]
                        / Sensitivity.detectable(CLEAN_MODEL, null, null, at)
                                .outputs()
                                .get(1)
                                .shift()[0])
                .isCloseTo(1, within(0.05));
    }

    @Test
    void noCorrectionHasNoTermsAndAllThreeLeaveTheOutlierOut() {
        Period all = new Period(LOADED, ALL);
        List<CorrectedChart> charts = Corrections.compare(TERMS, all, all.following(), null, Progress.NONE)
                .corrections();
        Period clean = new Period(CLEAN.source(), ALL);
        List<CorrectedChart> cleanCharts = Corrections.compare(PLAIN, clean, clean.following(), null, Progress.NONE)
                .corrections();
        assertThat(charts.get(0).logLikelihood()).isLessThan(cleanCharts.get(0).logLikelihood() - 1);
        assertThat(charts.get(1).logLikelihood()).isCloseTo(cleanCharts.get(1).logLikelihood(), within(0.03));
        assertThat(charts.get(2).logLikelihood()).isCloseTo(cleanCharts.get(2).logLikelihood(), within(0.03));
        assertThat(charts)
                .allSatisfy(chart -> assertThat(
                                Arrays.stream(chart.againstConfounder().rows()).sum())
                        .isEqualTo(ROWS - 1));
    }

    @Test
    void aComparisonKeepsTheSafeguardsOffThoughItCalibratesTheLimit() {
        Period all = new Period(LOADED, ALL);
        FitSettings chiSquare = Simulated.DEFAULTS.withLimit(LimitSettings.chiSquare(0.01));
        assertThat(Corrections.compare(chiSquare, all, all.following(), null, Progress.NONE)
                        .corrections())
                .allSatisfy(chart -> assertThat(
                                Arrays.stream(chart.againstConfounder().rows()).sum())
                        .isEqualTo(ROWS));
    }

    @Test
    void rowsWithoutTheTimesOrChannelsOfTheTermsAreRefused() {
        RowSource untimed = ArrayRowSource.of(
                MODEL.channels(), null, LOADED.read(0, MODEL.channels(), false).columns());
        assertThatThrownBy(() -> new Period(untimed, ALL).requireChannels(TERMS))
                .hasMessageContaining("no times");
        assertThatThrownBy(() -> new Period(CLEAN.source(), ALL).requireChannels(TERMS))
                .hasMessageContaining("'load'");
    }
}

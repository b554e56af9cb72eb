package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.core.analysis.SimulatedYear.FIXED;
import static org.isotherm.core.analysis.SimulatedYear.YEAR;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.isotherm.core.analysis.ConfidenceBands.BandedCurve;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.junit.jupiter.api.Test;

class BlockBootstrapTest {
    @Test
    void coversTheSmoothedTruthAsOftenAsItSays() {
        Coverage coverage = Coverage.of(1, 15, 365, Simulated.Noise.REALISTIC);
        assertThat(List.of(coverage.means, coverage.variances, coverage.correlations))
                .allSatisfy(count -> {
                    assertThat(count.smoothed()).isBetween(0.90, 0.98);
                    assertThat(count.banded()).isGreaterThan(0.95);
                });
    }

    @Test
    void isCentredOnTheModelsOwnCurvesWithABandwidthForEachPair() {
        double[][] bandwidths = {{1, 3, 2}, {3, 2, 1.5}, {2, 1.5, Double.POSITIVE_INFINITY}};
        Model model = YEAR.fit(FIXED.withCovariance(CovarianceSettings.pairwise(bandwidths)));
        ConfidenceBands bands =
                bands(YEAR, model, new ResamplingSettings(List.of("c", "a"), null, null, null, null, null));
        assertThat(bands.blocks().block()).isEqualTo(Duration.ofDays(7));
        assertThat(bands.correlations()).extracting(BandedCurve::outputs).containsExactly(List.of("c", "a"));
        for (int point = 0; point < bands.at().length; point++) {
            Estimate estimate = model.rawEstimate(bands.at()[point]);
            assertThat(bands.means().get(0).estimate()[point]).isEqualTo(estimate.mean()[2]);
            assertThat(bands.variances().get(1).estimate()[point] / estimate.covariance()[0][0])
                    .isCloseTo(1, within(2e-3));
            assertThat(bands.correlations().get(0).estimate()[point])
                    .isCloseTo(estimate.correlation()[0][2], within(2e-3));
        }
    }

    @Test
    void unitsDoNotMatter() {
        double[][] outputs = {Vectors.scaled(1e-12, YEAR.outputs()[0]), YEAR.outputs()[1], YEAR.outputs()[2]};
        Simulated tiny = new Simulated(YEAR.times(), outputs, YEAR.z());
        BandedCurve scaled = bands(tiny, tiny.fit(FIXED), ResamplingSettings.DEFAULT)
                .correlations()
                .get(1);
        BandedCurve plain = bands(YEAR, YEAR.fit(FIXED), ResamplingSettings.DEFAULT)
                .correlations()
                .get(1);
        assertThat(scaled.upper()[20]).isCloseTo(plain.upper()[20], within(1e-9));
    }

    @Test
    void leavesAGapBlankAndAWildRowOut() {
        double[] z = YEAR.z().clone();
        Arrays.setAll(z, row -> row == 5 ? -9999 : z[row] > 10 ? z[row] + 30 : z[row]);
        Simulated gapped = new Simulated(YEAR.times(), YEAR.outputs(), z);
        ConfidenceBands bands = bands(gapped, gapped.fit(FIXED), ResamplingSettings.DEFAULT);
        assertThat(bands.blocks().rows()).isEqualTo(z.length - 1);
        assertThat(bands.variances().get(0).lower()[20]).isNaN();
        assertThat(bands.variances().get(0).lower()[7]).isPositive();
    }

    @Test
    void poolsOverTheOtherConfounders() {
        Model model = YEAR.fit(FIXED.withConfounders(
                List.of(Confounder.of("T"), new Confounder("T", 2.0, new Lag(Duration.ofHours(12))))));
        ConfidenceBands bands = bands(YEAR, model, new ResamplingSettings(null, 1, null, null, null, null));
        assertThat(bands.note()).contains("pooled");
        assertThat(bands.at()[0])
                .isEqualTo(model.description().reference().ranges().get(1).min());
        assertThat(bands.means().get(0).estimate()[25]).isCloseTo(Simulated.stiffening(bands.at()[25]), within(0.2));
        assertThat(bands.variances().get(0).estimate()[30]).isCloseTo(1, within(0.25));
    }

    @Test
    void warnsOfBlocksThatAreShorterThanTheNoisesMemory() {
        Simulated slow = Simulated.hourly(1, 120, z -> 0, Shape::together, new Simulated.Noise(0.98, false));
        ConfidenceBands bands =
                bands(slow, slow.fit(FIXED), new ResamplingSettings(null, null, Duration.ofHours(6), null, null, null));
        assertThat(bands.warnings()).extracting(Warning::code).containsExactly("dependent-blocks");
    }

    @Test
    void warnsOfAShortPeriodOnlyIfItsNoiseIsSlow() {
        Simulated slow = Simulated.hourly(1, 60, z -> 0, Shape::together, Simulated.Noise.SLOW);
        Simulated fast = Simulated.hourly(1, 60, z -> 0, Shape::together, Simulated.Noise.REALISTIC);
        assertThat(bands(slow, slow.fit(FIXED), ResamplingSettings.DEFAULT).warnings())
                .extracting(Warning::code)
                .contains("few-independent-rows");
        assertThat(bands(fast, fast.fit(FIXED), ResamplingSettings.DEFAULT).warnings())
                .isEmpty();
    }

    @Test
    void doublesOnlyDefaultBlocksThatResembleTheirNeighbours() {
        Simulated slow = Simulated.hourly(1, 60, z -> 0, Shape::together, new Simulated.Noise(0.99, false));
        Model model = slow.fit(FIXED.withMean(MeanSettings.of(MeanSettings.Method.ZERO)));
        assertThat(bands(slow, model, ResamplingSettings.DEFAULT).blocks().block())
                .isEqualTo(Duration.ofDays(4));
        assertThat(bands(slow, model, new ResamplingSettings(null, null, Duration.ofDays(2), null, null, null))
                        .blocks()
                        .count())
                .isEqualTo(30);
    }

    @Test
    void lengthensBlocksThatWouldBeTooMany() {
        Blocks blocks = bands(YEAR, YEAR.fit(FIXED), new ResamplingSettings(null, null, null, 1L, 99, null))
                .blocks();
        assertThat(blocks.blockRows()).isEqualTo(16);
        assertThat(blocks.count()).isEqualTo(548);
    }

    @Test
    void refusesTooFewBlocksAndStopsWhenCancelled() {
        Model model = YEAR.fit(FIXED);
        assertThatThrownBy(() ->
                        bands(YEAR, model, new ResamplingSettings(null, null, Duration.ofDays(100), null, null, null)))
                .isInstanceOf(UnusableInputException.class)
                .hasMessageContaining("at least 8 blocks");
        Progress cancelling = (fraction, stage) -> {
            if (fraction > 0.8) {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> BlockBootstrap.bands(
                        model, YEAR.source(), YEAR.rows(), ResamplingSettings.DEFAULT, null, null, cancelling))
                .isInstanceOf(CancellationException.class);
    }

    private static ConfidenceBands bands(Simulated data, Model model, ResamplingSettings settings) {
        return BlockBootstrap.bands(model, data.source(), data.rows(), settings, null, null, Progress.NONE);
    }
}

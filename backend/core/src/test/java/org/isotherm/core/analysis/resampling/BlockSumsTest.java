package org.isotherm.core.analysis.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isotherm.core.analysis.SimulatedYear.FIXED;
import static org.isotherm.core.analysis.SimulatedYear.YEAR;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.ResamplingSettings;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.surface.BinnedRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockSumsTest {
    @ParameterizedTest
    @EnumSource(MeanSettings.Method.class)
    void theWeightsOfEveryMeanGiveItsEstimate(MeanSettings.Method method) {
        Model model = YEAR.fit(FIXED.withMean(MeanSettings.of(method)));
        ResamplingPlan plan = ResamplingPlan.of(model, ResamplingSettings.DEFAULT);
        SumLayout layout = SumLayout.smoothed(model, plan, 11);
        BlockSums sums = BlockSums.read(layout, YEAR.source(), YEAR.rows(), plan, Progress.NONE);
        BinnedRows rows = new BinnedRows(layout.nodes().edges(), sums.rowsByNode());
        for (int point = 1; point < 10; point++) {
            assertThat(Vectors.dot(layout.meanWeights(rows, 1, point), sums.outputByNode(1)))
                    .isCloseTo(model.estimate(layout.points().edge(point)).mean()[1], within(0.01));
        }
    }

    @Test
    void theWeightsKeepTheModelsSlopeWhereTheConfounderHardlyVaries() {
        // Three levels, 3.9 bandwidths apart: next to each, the others have very little weight.
        double[] z =
                Arrays.stream(YEAR.z()).map(t -> t < 5 ? 0 : t < 15 ? 3.9 : 7.8).toArray();
        double[][] outputs = YEAR.outputs().clone();
        outputs[1] = IntStream.range(0, z.length)
                .mapToDouble(row -> YEAR.outputs()[1][row] + 100 * z[row])
                .toArray();
        Simulated levels = new Simulated(YEAR.times(), outputs, z);
        Model model = levels.fit(FIXED.withMean(MeanSettings.localLinear(1)));
        ResamplingPlan plan = ResamplingPlan.of(model, ResamplingSettings.DEFAULT);
        SumLayout layout = SumLayout.smoothed(model, plan, 11);
        BlockSums sums = BlockSums.read(layout, levels.source(), levels.rows(), plan, Progress.NONE);
        BinnedRows rows = new BinnedRows(layout.nodes().edges(), sums.rowsByNode());
        for (int point = 0; point <= 10; point++) {
            assertThat(Vectors.dot(layout.meanWeights(rows, 1, point), sums.outputByNode(1)))
                    .isCloseTo(model.estimate(layout.points().edge(point)).mean()[1], within(0.01));
        }
    }

    @Test
    void windowsHoldEachRowOnceAndEndAtAGap() {
        RowRanges weeks =
                new RowRanges(List.of(new RowRanges.Range(0, 5 * 168), new RowRanges.Range(10 * 168, 15 * 168)));
        Model model = YEAR.fit(FIXED);
        ResamplingPlan weekly =
                ResamplingPlan.of(model, new ResamplingSettings(null, null, Duration.ofDays(7), null, null, null));
        BlockSums sums =
                BlockSums.read(SumLayout.binned(model, weekly, 11), YEAR.source(), weeks, weekly, Progress.NONE);
        assertThat(sums.describe().count()).isEqualTo(10);
        assertThat(sums.windows()).hasSize(12);
        assertThat(Arrays.stream(sums.rowsByNode()).sum()).isCloseTo(1680, within(1e-6));
        assertThat(sums.varianceShown()).isCloseTo(2.0 / 3, within(1e-3));
    }
}

package org.isotherm.core.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceRowsTest {
    private static final double NONE = Double.NaN;
    private static final long[] HOURS = LongStream.of(0, 1, 2, 5, 6, 7, 8, 9)
            .map(hour -> hour * Micros.HOUR)
            .toArray();
    private static final List<Range> PLAUSIBLE = List.of(new Range(-50, 50));
    private static final FitSettings SETTINGS = FitSettings.of(List.of("x"), "T");

    private final List<List<Double>> seen = new ArrayList<>();

    private Tally read(double[] x, double[] t, RowRanges rows, FitSettings settings, int blockRows) {
        RowSource source = ArrayRowSource.of(List.of("x", "T"), HOURS, x, t).inBlocksOf(blockRows);
        return ReferenceRows.of(rows.within(0, source.rows()), settings, PLAUSIBLE)
                .read(source, false, Progress.NONE, "", batch -> {
                    for (int i = 0; i < batch.size(); i++) {
                        seen.add(List.of((double) batch.row(i), batch.confounders()[0][i], batch.outputs()[0][i]));
                    }
                });
    }

    @Test
    void eachRowLeftOutIsCountedOnce() {
        Tally tally = read(
                new double[] {1, NONE, NONE, 4, 5, NONE, 7, 8},
                new double[] {1, NONE, -9999, 4, 5, 6, 7, 8},
                RowRanges.of(0, 99).without(4, 5),
                SETTINGS,
                3);
        assertThat(tally.leftOut()).isEqualTo(new Reference.LeftOut(1, 1, 1));
        assertThat(seen).extracting(row -> row.get(0)).containsExactly(0.0, 3.0, 6.0, 7.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void gapsAreFilledLinearlyInTimeFromChosenRowsOnly(int blockRows) {
        double[] x = {NONE, 10, NONE, NONE, 999, NONE, 80, NONE};
        Tally tally = read(
                x,
                new double[8],
                RowRanges.of(0, 8).without(4, 5),
                SETTINGS.withMissing(Missing.INTERPOLATE),
                blockRows);
        assertThat(seen.stream().mapToDouble(row -> row.get(2)).toArray())
                .containsExactly(new double[] {10, 20, 50, 70, 80}, within(1e-12));
        assertThat(tally.interpolated()).isEqualTo(3);
        assertThat(tally.leftOut().missingOutput()).isEqualTo(2);
        assertThat(x[2]).as("the source's array").isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void aLagIsWarmedUpOnEarlierRowsAndSkipsWildAndMissingValues(int blockRows) {
        FitSettings lagged =
                SETTINGS.withConfounders(List.of(Confounder.of("T").withLag(new Lag(Duration.ofHours(4)))));
        read(new double[8], new double[] {0, 10, -9999, 10, NONE, 10, 10, 10}, RowRanges.of(3, 8), lagged, blockRows);
        double[] stepResponse = DoubleStream.of(5, 7, 8, 9)
                .map(hours -> 10 * (1 - Math.exp(-hours / 4)))
                .toArray();
        assertThat(seen.stream().mapToDouble(row -> row.get(1)).toArray()).containsExactly(stepResponse, within(1e-12));
    }

    @Test
    void stretchesAreSeededAndStayWithinTheChosenRows() {
        RowRanges rows = RowRanges.of(100, 10_000).without(500, 4000).without(7000, 7003);
        RowRanges sample = Stretches.of(rows, 20, 150, 1);
        assertThat(sample.count()).isEqualTo(3000);
        assertThat(sample.within(100, 10_000)
                        .without(500, 4000)
                        .without(7000, 7003)
                        .count())
                .isEqualTo(3000);
        assertThat(sample).isEqualTo(Stretches.of(rows, 20, 150, 1)).isNotEqualTo(Stretches.of(rows, 20, 150, 2));
    }

    @Test
    void foldsHoldWholeDaysAndShareTheConfoundersRangeEvenly() {
        Sample sample = Sample.of(1, 2400, 1);
        ReferenceRows rows = ReferenceRows.of(RowRanges.of(0, 2400), sample.defaults(), PLAUSIBLE);
        Partition folds = sample.tuningBlocks(rows).folds(5, 1);
        assertThat(IntStream.range(0, 2400)).allMatch(row -> folds.groupOf(row) == folds.groupOf(row - row % 24));
        Map<Integer, Double> means = IntStream.range(0, 2400)
                .boxed()
                .collect(Collectors.groupingBy(
                        (Integer row) -> folds.groupOf(row),
                        Collectors.averagingDouble((Integer row) -> sample.z()[0][row])));
        assertThat(means).hasSize(5);
        assertThat(Collections.max(means.values()) - Collections.min(means.values()))
                .isLessThan(0.4);
    }
}

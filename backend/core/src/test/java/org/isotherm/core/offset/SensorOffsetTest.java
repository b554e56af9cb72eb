package org.isotherm.core.offset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.LagState;
import org.isotherm.core.model.Model;
import org.isotherm.core.offset.SensorOffset.SideRows;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.FitSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twin gauges a and b share nearly all of their noise, and the rest is autocorrelated. T acts on them unequally. */
class SensorOffsetTest {
    private static final List<String> CHANNELS = List.of("a", "b", "T");
    private static final int SIDE = 400;
    private static final double SHARED = 1;
    private static final Model MODEL = fit();

    private static Model fit() {
        RowBlock rows = simulate(0, 6000);
        return Fitter.fit(
                ArrayRowSource.of(CHANNELS, rows.times(), rows.columns()),
                RowRanges.of(0, rows.rows()),
                FitSettings.of(List.of("a", "b"), "T"),
                Progress.NONE);
    }

    private static RowBlock simulate(long seed, int rows) {
        Random random = new Random(seed);
        double[][] columns = new double[3][rows];
        double own = 0;
        for (int row = 0; row < rows; row++) {
            double t = 10 + 8 * Math.sin(row / 90.0) + 3 * Math.sin(row * Math.PI / 12);
            double shared = SHARED * random.nextGaussian();
            own = 0.8 * own + 0.06 * random.nextGaussian();
            columns[0][row] = 0.3 * t + 0.01 * t * t + shared + own;
            columns[1][row] = 0.1 * t + shared;
            columns[2][row] = t;
        }
        return new RowBlock(
                rows, LongStream.range(0, rows).map(row -> row * Micros.HOUR).toArray(), columns);
    }

    private static void add(RowBlock rows, String channel, int from, double shift) {
        double[] values = rows.columns()[CHANNELS.indexOf(channel)];
        Arrays.setAll(values, row -> values[row] + (row < from ? 0 : shift));
    }

    private static SensorOffset estimate(RowBlock rows, String channel) {
        return SensorOffset.of(
                MODEL,
                channel,
                new SideRows(rows.slice(0, SIDE), LagState.START),
                new SideRows(rows.slice(SIDE, rows.rows()), LagState.START));
    }

    @ParameterizedTest
    @CsvSource({"a, 0.7", "b, -5000", "T, 3", "T, -40"})
    void theErrorsAreAsLargeAsStated(String channel, double shift) {
        int trials = 60;
        double squares = 0;
        for (int seed = 1; seed <= trials; seed++) {
            RowBlock rows = simulate(seed * 7919L, 2 * SIDE);
            add(rows, channel, SIDE, shift);
            SensorOffset found = estimate(rows, channel);
            squares += Math.pow((found.offset() + shift) / found.standardError(), 2);
            assertThat(found.after().level() + found.offset())
                    .isCloseTo(found.before().level(), within(1e-9));
        }
        double ratio = Math.sqrt(squares / trials);
        System.out.printf("Offset of %s by %s: the errors are %.2f standard errors.%n", channel, shift, ratio);
        assertThat(ratio).isBetween(0.7, 1.35);
    }

    @Test
    void sharedNoiseAnEarlierShiftAndWildValuesDoNotEnter() {
        RowBlock rows = simulate(5, 2 * SIDE);
        add(rows, "a", 0, 0.2);
        add(rows, "a", SIDE, 1.5);
        rows.columns()[0][SIDE + 3] = -9999;
        rows.columns()[1][10] = 500;
        Arrays.fill(rows.columns()[0], 20, 30, Double.NaN);

        SensorOffset found = estimate(rows, "a");

        assertThat(found.standardError()).isLessThan(0.5 * SHARED * Math.sqrt(2.0 / SIDE));
        assertThat(found.offset()).isCloseTo(-1.5, within(3 * found.standardError()));
        assertThat(List.of(found.before().rows(), found.after().rows())).containsExactly(SIDE - 11, SIDE - 1);
        assertThat(found.after().exceeding()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"a, 1.5, -5", "a, -1.5, 30", "T, 4, -20", "a, 1.5, 0", "a, 0.05, 0"})
    void aStepAtAnotherTimeIsPointedOut(String channel, double shift, int rowsOff) {
        RowBlock rows = simulate(5, 2 * SIDE);
        add(rows, channel, SIDE + rowsOff, shift);

        assertThat(estimate(rows, channel).likelierTime())
                .isEqualTo(rowsOff == 0 ? null : Micros.instant(rows.times()[SIDE + rowsOff]));
    }

    @Test
    void tooFewRowsAndAStuckSensorAreRefused() {
        RowBlock rows = simulate(5, 2 * SIDE);
        assertThatThrownBy(() -> estimate(rows.slice(0, SIDE + 4), "a")).hasMessageContaining("5 rows after");
        Arrays.fill(rows.columns()[0], 0, SIDE, 2.5);
        assertThatThrownBy(() -> estimate(rows, "a")).hasMessageContaining("stuck");
    }
}

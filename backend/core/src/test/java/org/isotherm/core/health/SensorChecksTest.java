package org.isotherm.core.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.health.SensorFindings.Finding;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.model.ModelParts;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hourly rows of a simulated dam with a coarse gauge, a reservoir that is held for weeks, and a rain gauge. */
class SensorChecksTest {
    private static final List<String> CHANNELS = List.of("x", "y", "coarse", "T", "level", "rain");
    private static final int X = 0;
    private static final int Y = 1;
    private static final int T = 3;
    private static final int LEVEL = 4;
    private static final int RAIN = 5;
    private static final int REFERENCE = 4000;
    private static final int ROWS = 2000;
    private static final FitSettings SETTINGS = FitSettings.of(CHANNELS.subList(0, T), "T")
            .withCovariates(List.of(new Covariate("level", List.of()), new Covariate("rain", List.of())));
    private static final Model MODEL = fit(simulate(1, REFERENCE));
    private static final Model PLAIN = Fitter.fit(
            source(simulate(1, REFERENCE)),
            RowRanges.of(0, REFERENCE),
            FitSettings.of(List.of("x", "y"), "T"),
            Progress.NONE);

    private final RowBlock rows = simulate(2, ROWS);

    private static RowBlock simulate(long seed, int count) {
        Random random = new Random(seed);
        double[][] columns = new double[CHANNELS.size()][count];
        for (int hour = 0; hour < count; hour++) {
            double t =
                    10 + 10 * Math.sin(hour / 150.0) + 3 * Math.sin(hour * Math.PI / 12) + 0.2 * random.nextGaussian();
            columns[X][hour] = 5 + 0.02 * t + 0.01 * random.nextGaussian();
            columns[Y][hour] = -0.03 * t + 0.01 * random.nextGaussian();
            columns[2][hour] = Math.rint(0.1 * t + 0.1 * random.nextGaussian());
            columns[T][hour] = t;
            columns[LEVEL][hour] = hour >= 1000 && hour < 1400 ? 301 : 300 + 3 * Math.sin(hour / 90.0);
            columns[RAIN][hour] = hour % 100 < 8 ? Math.ceil(-10 * Math.log(random.nextDouble())) / 10 : 0;
        }
        return new RowBlock(count, hours(count), columns);
    }

    private static long[] hours(int count) {
        return LongStream.range(0, count)
                .map(row -> (400_000 + row) * Micros.HOUR)
                .toArray();
    }

    private static ArrayRowSource source(RowBlock block) {
        return ArrayRowSource.of(CHANNELS, block.times(), block.columns());
    }

    private static Model fit(RowBlock block) {
        return Fitter.fit(source(block), RowRanges.of(0, block.rows()), SETTINGS, Progress.NONE);
    }

    private static Model withoutProfiles() {
        ModelParts parts = PLAIN.parts();
        return PLAIN.withParts(new ModelParts(null, parts.adaptive(), parts.leftOut(), List.of()));
    }

    private RowBlock plainRows() {
        return new RowBlock(
                ROWS, rows.times(), new double[][] {rows.columns()[X], rows.columns()[Y], rows.columns()[T]});
    }

    private void set(int channel, int from, int to, IntToDoubleFunction value) {
        IntStream.range(from, to).forEach(row -> rows.columns()[channel][row] = value.applyAsDouble(row));
    }

    private void shift(int channel, int from, int to, double by) {
        set(channel, from, to, row -> rows.columns()[channel][row] + by);
    }

    private Watched assertSound(Model model) {
        Watched watched = Watched.of(model, rows);
        assertThat(watched.faults()).isEmpty();
        assertThat(watched.valuesLeftOut()).isZero();
        assertThat(watched.state().blind()).isFalse();
        return watched;
    }

    @Test
    void aCoarseGaugeALongerHoldDryWeeksAStormAndHardFrostAreSound() {
        set(LEVEL, 200, 1400, row -> 298.5);
        set(RAIN, 0, 1500, row -> 0);
        set(RAIN, 1600, 1603, row -> 90 + row % 7);
        shift(T, 1700, 1900, -45);
        assertSound(MODEL);
    }

    @Test
    void weeklyReadingsBetweenHourlyWeatherAreSound() {
        for (int output = 0; output < T; output++) {
            double[] values = rows.columns()[output];
            set(output, 0, ROWS, row -> row % 168 == 0 ? values[row] : Double.NaN);
        }
        assertSound(fit(sparse(simulate(1, 3 * REFERENCE))));
    }

    private static RowBlock sparse(RowBlock block) {
        for (int output = 0; output < T; output++) {
            double[] values = block.columns()[output];
            Arrays.setAll(values, row -> row % 168 == 0 ? values[row] : Double.NaN);
        }
        return block;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, -3, 200})
    void aLastingOffsetStaysStructuralAndIsExplainedByItsOutput(double offset) {
        shift(Y, 500, ROWS, offset);
        assertThat(assertSound(MODEL).structural())
                .last()
                .matches(episode -> episode.end() == null && "y".equals(episode.explainedBy()));
    }

    @ParameterizedTest
    @EnumSource
    void aShiftedThermometerExplainsAnEpisodeUnderEveryChart(ChartSettings.Type type) {
        shift(T, 600, 640, 4);
        ControlChart chart = ControlChart.of(PLAIN, new ChartSettings(type, null, null));
        assertThat(Watched.of(chart, Rule.DEFAULT, plainRows().slice(590, 640)).structural())
                .extracting(Episode::explainedBy)
                .containsExactly("T");
    }

    @Test
    void nothingExplainsAChangeOfTwoOutputs() {
        shift(X, 500, ROWS, 0.2);
        shift(Y, 500, ROWS, 0.2);
        assertThat(assertSound(MODEL).structural()).last().matches(episode -> episode.explainedBy() == null);
    }

    @Test
    void jumpsOfSeveralChannelsAndTheFirstTwoOfOneStayIn() {
        for (int row = 100; row < 200; row += 10) {
            shift(X, row, row + 1, 3);
            shift(Y, row, row + 1, 3);
        }
        shift(X, 800, 801, 3);
        shift(X, 820, 821, -3);
        assertSound(MODEL);

        shift(X, 840, 841, 3);
        Watched watched = Watched.of(MODEL, rows);
        assertThat(watched.faults()).containsExactly(AlarmKey.of("x", SensorFault.SPIKE));
        assertThat(watched.valuesLeftOut()).isOne();
        assertThat(watched.result().scores().dof()[840]).isEqualTo(2);
    }

    @Test
    void aStuckValueIsLeftOutFromTheStartOfItsRun() {
        set(X, 300, 400, row -> 0);
        Watched watched = Watched.of(MODEL, rows.slice(290, 450));
        assertThat(watched.faults()).containsExactly(AlarmKey.of("x", SensorFault.STUCK));
        assertThat(watched.structural()).isEmpty();
        assertThat(watched.valuesLeftOut()).isEqualTo(100);
    }

    @Test
    void faultsInTheReferencePeriodDoNotBecomeNormal() {
        RowBlock reference = simulate(1, REFERENCE);
        Arrays.fill(reference.columns()[X], 100, 400, 5.2);
        Arrays.fill(reference.columns()[X], 1000, 1200, Double.NaN);
        Arrays.fill(reference.columns()[Y], 2000, 2003, -9999);
        set(X, 300, 330, row -> 5.2);
        set(X, 600, 630, row -> Double.NaN);
        set(Y, 900, 901, row -> -9999);
        assertThat(Watched.of(fit(reference), rows).faults())
                .containsExactly(
                        AlarmKey.of("x", SensorFault.STUCK),
                        AlarmKey.of("x", SensorFault.MISSING),
                        AlarmKey.of("y", SensorFault.RANGE));
    }

    @Test
    void anOlderModelChecksCautiously() {
        set(T, 100, 500, row -> 10);
        set(X, 600, 700, row -> 5.2);
        set(Y, 800, 900, row -> Double.NaN);
        set(T, 1000, 1001, row -> -999);
        set(X, 1200, 1400, row -> 5.2);
        assertThat(Watched.of(withoutProfiles(), plainRows()).faults())
                .containsExactly(
                        AlarmKey.of("y", SensorFault.MISSING),
                        AlarmKey.of("T", SensorFault.RANGE),
                        AlarmKey.of("x", SensorFault.STUCK));
    }

    @Test
    void theProfilesTravelInTheModelFile() {
        Model copy = ModelFile.read(new ModelFile(MODEL, "").toBytes()).model();
        assertThat(copy.profiles()).hasSize(CHANNELS.size()).isEqualTo(MODEL.profiles());
    }

    @Test
    void aRowDatedDecadesEarlyDoesNotStretchTheReferencePeriod() {
        RowBlock reference = simulate(1, REFERENCE);
        reference.times()[0] -= 5000 * Micros.DAY;
        Model model = fit(reference);
        assertThat(model.description().warnings()).map(Warning::code).contains("short-reference");
        assertThat(model.description().reference().period()).isEqualTo(Duration.ofHours(REFERENCE - 2));
    }

    @Test
    void findingsNameEachFaultWithItsRowsHoweverTheTableIsCut() {
        long[] times = rows.times();
        times[0] -= 5000 * Micros.DAY;
        set(LEVEL, 1000, 1400, row -> 300 + 3 * Math.sin(row / 90.0));
        set(X, 300, 400, row -> 0);
        set(T, 500, 560, row -> Double.NaN);
        set(Y, 700, 760, row -> -9999);
        shift(X, 900, 901, 45);
        shift(Y, 1500, ROWS, 0.5);
        List<Finding> findings = SensorFindings.of(source(rows), SensorChecks.Muted.NEVER);
        assertThat(findings)
                .extracting(Finding::channel, Finding::fault, Finding::first, Finding::last, Finding::rows)
                .containsExactly(
                        tuple(null, SensorFault.CLOCK, times[0], times[0], 1L),
                        tuple("x", SensorFault.STUCK, times[300], times[399], 100L),
                        tuple("T", SensorFault.MISSING, times[500], times[559], 60L),
                        tuple("y", SensorFault.RANGE, times[700], times[759], 60L),
                        tuple("x", SensorFault.SPIKE, times[900], times[900], 1L));
        assertThat(SensorFindings.of(source(rows).inBlocksOf(70), SensorChecks.Muted.NEVER))
                .isEqualTo(findings);
    }
}

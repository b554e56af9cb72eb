package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.core.analysis.ConfounderRanking.LagGain;
import org.isotherm.core.analysis.ConfounderRanking.RankedConfounder;
import org.isotherm.core.analysis.ConfounderRanking.SkippedChannel;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.SimulatedBridge;
import org.junit.jupiter.api.Test;

class ConfounderSearchTest {
    @Test
    void findsTheBridgesOwnTemperatureAndTheLagOfTheAir() {
        List<Duration> lags = List.of(Duration.ZERO, Duration.ofHours(6), Duration.ofHours(48));
        ConfounderRanking ranking = new ConfounderSearch(SimulatedBridge.OUTPUTS, null, lags)
                .run(new Period(SimulatedBridge.of(1).source(), SimulatedBridge.FIRST_YEAR), Progress.NONE);
        assertThat(ranking.rows()).isEqualTo(4380);
        assertThat(ranking.first()).extracting(RankedConfounder::channel).containsExactly("T_structure", "T_air");
        assertThat(ranking.first())
                .extracting(RankedConfounder::lag)
                .containsExactly(Duration.ZERO, Duration.ofHours(6));
        assertThat(ranking.first().get(0).residualRatios()[1]).isLessThan(0.5);
        assertThat(ranking.suggestion()).containsExactly(Confounder.of("T_structure"));
    }

    @Test
    void theDefaultLagsReachMonthsOnALongRecordOfDailyRows() {
        int days = 6 * 365;
        Random random = new Random(1);
        double[] air = new double[days];
        double[] crest = new double[days];
        double concrete = 0;
        for (int day = 0; day < days; day++) {
            air[day] = 9 * Math.sin(2 * Math.PI * day / 365) + 3 * random.nextGaussian();
            concrete += (1 - Math.exp(-1 / 48.0)) * (air[day] - concrete);
            crest[day] = concrete + 0.3 * random.nextGaussian();
        }
        long[] times = LongStream.range(0, days).map(day -> day * Micros.DAY).toArray();
        RowSource table = ArrayRowSource.of(List.of("crest", "air"), times, crest, air);
        ConfounderSearch search = new ConfounderSearch(List.of("crest"), null, null);
        RankedConfounder best = search.run(new Period(table, RowRanges.all(table)), Progress.NONE)
                .first()
                .get(0);
        assertThat(best.lag()).isEqualTo(Duration.ofDays(48));
        assertThat(best.lags()).last().extracting(LagGain::lag).isEqualTo(Duration.ofDays(192));
        assertThat(search.run(new Period(table, RowRanges.of(0, 365)), Progress.NONE)
                        .first()
                        .get(0)
                        .lag())
                .isEqualTo(Duration.ofDays(12));
    }

    @Test
    void findsASecondCauseAndSaysWhyItSkipsAChannel() {
        ConfounderRanking ranking = new ConfounderSearch(List.of("a", "b"), null, null).run(twoCauses(), Progress.NONE);
        assertThat(ranking.suggestion()).containsExactly(Confounder.of("T"), Confounder.of("traffic"));
        assertThat(ranking.second().get(0).residualRatios()[0]).isLessThan(0.95);
        assertThat(ranking.first().get(2).gain()).as("noise").isLessThan(0.02);
        assertThat(ranking.skipped()).extracting(SkippedChannel::channel).containsExactly("stuck", "sparse");
    }

    @Test
    void failsWithTheReasonIfNoCandidateFits() {
        assertThatThrownBy(() ->
                        new ConfounderSearch(List.of("a"), List.of("stuck"), null).run(twoCauses(), Progress.NONE))
                .hasMessageContaining("'stuck' is constant");
    }

    @Test
    void suggestsNoSecondChannelThatMerelyResemblesSlowNoise() {
        Simulated data = Simulated.hourly(4, 40, Simulated::stiffening, Shape::together, Simulated.Noise.SLOW);
        Simulated other = Simulated.hourly(104, 40, z -> 0, Shape::together, Simulated.Noise.SLOW);
        double[][] x = data.outputs();
        RowSource table = ArrayRowSource.of(
                List.of("a", "b", "c", "T", "U", "V"),
                data.times(),
                x[0],
                x[1],
                x[2],
                data.z(),
                other.z(),
                other.outputs()[0]);
        ConfounderRanking ranking = new ConfounderSearch(Simulated.OUTPUTS, null, List.of(Duration.ZERO))
                .run(new Period(table, RowRanges.all(table)), Progress.NONE);
        assertThat(ranking.second().get(0).gain()).isGreaterThan(0.05);
        assertThat(ranking.suggestion()).containsExactly(Confounder.of("T"));
    }

    @Test
    void ranksOnTooFewRowsForTenBlocks() {
        Random random = new Random(1);
        RowSource table = ArrayRowSource.of(
                List.of("a", "T"),
                null,
                random.doubles(25).toArray(),
                random.doubles(25).toArray());
        assertThat(new ConfounderSearch(List.of("a"), null, null)
                        .run(new Period(table, RowRanges.all(table)), Progress.NONE)
                        .first())
                .hasSize(1);
    }

    private static Period twoCauses() {
        Simulated data = Simulated.hourly(1, 90, Simulated::stiffening, Shape::together, new Simulated.Noise(0, false));
        int rows = data.z().length;
        Random random = new Random(1);
        double[] traffic = random.doubles(rows).toArray();
        RowSource table = ArrayRowSource.of(
                List.of("a", "b", "noise", "traffic", "T", "stuck", "sparse"),
                null,
                IntStream.range(0, rows)
                        .mapToDouble(row -> data.outputs()[0][row] + 3 * traffic[row])
                        .toArray(),
                data.outputs()[1],
                random.doubles(rows).toArray(),
                traffic,
                data.z(),
                new double[rows],
                random.doubles(rows)
                        .map(value -> value < 0.2 ? value : Double.NaN)
                        .toArray());
        return new Period(table, RowRanges.all(table));
    }
}

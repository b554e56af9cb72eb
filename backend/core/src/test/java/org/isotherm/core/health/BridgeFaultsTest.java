package org.isotherm.core.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.core.simulation.SimulatedBridge.rowAt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.core.simulation.SimulatedBridge.Feature;
import org.junit.jupiter.api.Test;

/** Faults injected into the second year of simulated bridges, under a model of the first. It prints the manual's figures. */
class BridgeFaultsTest {
    private static final int BRIDGES = 4;
    private static final int TRIALS = 30;
    private static final int WINDOW = 400;
    private static final int ONSET = 100;
    private static final int DAMAGE = rowAt(SimulatedBridge.DAMAGE_START) - rowAt(SimulatedBridge.FIRST_YEAR_END);

    private final Map<String, List<Boolean>> outcomes = new TreeMap<>();
    private final Random random = new Random(1);

    @Test
    void faultsAreNamedAndDamageIsNotOneOfThem() {
        List<AlarmKey> onSoundSensors = new ArrayList<>();
        for (int seed = 1; seed <= BRIDGES; seed++) {
            SimulatedBridge bridge = SimulatedBridge.of(
                    seed, seed % 2 == 0 ? EnumSet.of(Feature.WANDERING_SENSORS) : EnumSet.noneOf(Feature.class));
            FitSettings settings = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER)
                    .withCovariates(List.of(new Covariate(SimulatedBridge.AIR_TEMPERATURE, List.of())));
            Model model = Fitter.fit(bridge.source(), SimulatedBridge.FIRST_YEAR, settings, Progress.NONE);
            RowBlock year = secondYear(bridge, model);
            onSoundSensors.addAll(Watched.of(model, year).faults());
            for (int trial = 0; trial < TRIALS; trial++) {
                int channel = trial % model.channels().size();
                for (SensorFault fault : EnumSet.complementOf(EnumSet.of(SensorFault.CLOCK))) {
                    RowBlock rows = window(year, 0, DAMAGE);
                    inject(fault, rows.columns()[channel]);
                    AlarmKey key = AlarmKey.of(model.channels().get(channel), fault);
                    count("named: " + fault, Watched.of(model, rows).faults().equals(List.of(key)));
                }
                tryOffset(model, window(year, 0, DAMAGE), trial % SimulatedBridge.OUTPUTS.size());
                tryDamageBehindAFault(model, window(year, DAMAGE, year.rows()));
            }
        }
        System.out.println("sensor alarms in " + BRIDGES + " years of sound sensors: " + onSoundSensors);
        outcomes.forEach((name, all) -> System.out.printf("%s: %.1f%%%n", name, 100 * share(all)));
        assertThat(onSoundSensors.size()).isLessThan(BRIDGES);
        outcomes.forEach((name, all) -> assertThat(share(all)).as(name).isGreaterThanOrEqualTo(0.95));
        assertThat(outcomes.get("an offset is no sensor fault")).containsOnly(true);
    }

    /** From 3% of the frequency, which is some ten times its scatter, to 50%. */
    private void tryOffset(Model model, RowBlock rows, int output) {
        double[] values = rows.columns()[output];
        double offset = -values[0] * (0.03 + 0.47 * Math.pow(random.nextDouble(), 3));
        IntStream.range(ONSET, WINDOW).forEach(row -> values[row] += offset);
        Watched watched = Watched.of(model, rows);
        String channel = model.outputs().get(output);
        count("an offset is no sensor fault", watched.faults().isEmpty());
        count(
                "an offset is structural, and explained by its output",
                watched.structural().stream().anyMatch(episode -> channel.equals(episode.explainedBy())));
    }

    /** The damage hardly moves f3. */
    private void tryDamageBehindAFault(Model model, RowBlock rows) {
        count(
                "damage is found with sound sensors",
                !Watched.of(model, rows).structural().isEmpty());
        Arrays.fill(rows.columns()[2], rows.columns()[2][0]);
        count(
                "damage is found while f3 is stuck",
                !Watched.of(model, rows).structural().isEmpty());
    }

    /** A fault of one to eight days, or six spikes of one to three times the window's range. */
    private void inject(SensorFault fault, double[] values) {
        int end = ONSET + 24 + random.nextInt(7 * 24);
        if (fault == SensorFault.SPIKE) {
            double range = Arrays.stream(values).max().orElseThrow()
                    - Arrays.stream(values).min().orElseThrow();
            double least = Math.max(range, 0.05 * Math.abs(values[0]));
            for (int row = ONSET, left = 6; left > 0; left--, row += 5 + random.nextInt(40)) {
                values[row] += (random.nextBoolean() ? least : -least) * (1 + 2 * random.nextDouble());
            }
        } else if (fault == SensorFault.STUCK) {
            Arrays.fill(values, ONSET, end, random.nextBoolean() ? values[ONSET] : 0);
        } else {
            double[] wrong = {-9999, 999.9, 65_535, 123_456.7, 3e38};
            Arrays.fill(
                    values, ONSET, end, fault == SensorFault.RANGE ? wrong[random.nextInt(wrong.length)] : Double.NaN);
        }
    }

    private RowBlock window(RowBlock year, int from, int to) {
        int start = from + random.nextInt(to - from - WINDOW);
        return year.slice(start, start + WINDOW);
    }

    private void count(String name, boolean right) {
        outcomes.computeIfAbsent(name, absent -> new ArrayList<>()).add(right);
    }

    private static double share(List<Boolean> all) {
        return all.stream().filter(Boolean::booleanValue).count() / (double) all.size();
    }

    private static RowBlock secondYear(SimulatedBridge bridge, Model model) {
        RowRanges rows = RowRanges.all(bridge.source()).without(SimulatedBridge.FIRST_YEAR.ranges());
        List<RowBlock> blocks = new LocalRunner(bridge.source()).read(rows, model.channels());
        return new RowBlock(
                (int) rows.count(),
                blocks.stream()
                        .map(RowBlock::times)
                        .flatMapToLong(Arrays::stream)
                        .toArray(),
                IntStream.range(0, model.channels().size())
                        .mapToObj(c -> blocks.stream()
                                .flatMapToDouble(block -> Arrays.stream(block.columns()[c]))
                                .toArray())
                        .toArray(double[][]::new));
    }
}

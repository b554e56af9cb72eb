package org.isotherm.core.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.core.simulation.SimulatedBridge.DAMAGED;
import static org.isotherm.core.simulation.SimulatedBridge.DAMAGE_START;
import static org.isotherm.core.simulation.SimulatedBridge.FIRST_YEAR;
import static org.isotherm.core.simulation.SimulatedBridge.HEALTHY_SECOND_YEAR;
import static org.isotherm.core.simulation.SimulatedBridge.rowAt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.core.simulation.SimulatedBridge.Feature;
import org.junit.jupiter.api.Test;

/**
 * Episodes in the second year of ten simulated bridges, under a model of the first with its recommended chart and rule.
 * It prints the manual's figures.
 */
class BridgeEpisodesTest {
    private static final int BRIDGES = 10;
    private static final int DAMAGE = rowAt(DAMAGE_START);
    private static final int END = rowAt(SimulatedBridge.END);
    private static final double HEALTHY_YEARS = HEALTHY_SECOND_YEAR.count() / (365.0 * 24);

    /** One bridge's episodes. */
    private record Watched(ChartSettings.Type chart, List<Map.Entry<AlarmKind, Episode>> episodes) {
        long starting(AlarmKind kind, int from, int to) {
            return episodes.stream()
                    .filter(entry -> entry.getKey() == kind)
                    .map(entry -> entry.getValue().start().row())
                    .filter(row -> row >= from && row < to)
                    .count();
        }

        double falsePerYear() {
            return starting(AlarmKind.STRUCTURAL, 0, DAMAGE) / HEALTHY_YEARS;
        }

        double forTheDamage() {
            return starting(AlarmKind.STRUCTURAL, DAMAGE, END) + starting(AlarmKind.DRIFT, DAMAGE, END);
        }

        double escalations() {
            return episodes.stream()
                    .mapToInt(entry -> entry.getValue().escalations().size())
                    .sum();
        }

        /** The share of these rows that lie in a structural or a drift episode. */
        double inAlarm(RowRanges rows) {
            BitSet covered = new BitSet();
            episodes.stream()
                    .filter(entry -> entry.getKey() != AlarmKind.OUT_OF_RANGE)
                    .map(Map.Entry::getValue)
                    .forEach(episode -> covered.set(
                            (int) episode.start().row(),
                            episode.end() == null ? END : (int) episode.end().row()));
            RowRanges.Range range = rows.ranges().get(0);
            return covered.get((int) range.from(), (int) range.to()).cardinality() / (double) rows.count();
        }

        /** Only an episode that starts after the damage has found it. */
        double daysToAlarm() {
            return episodes.stream()
                    .filter(entry -> entry.getKey() != AlarmKind.OUT_OF_RANGE)
                    .mapToDouble(entry -> (entry.getValue().start().row() - DAMAGE) / 24.0)
                    .filter(days -> days >= 0)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void thePlainBridge() {
        study("plain", Set.of());
    }

    @Test
    void theRealisticBridge() {
        study("realistic", EnumSet.of(Feature.THERMAL_LAG, Feature.CREEP, Feature.WANDERING_SENSORS, Feature.SPIKES));
    }

    private static void study(String name, Set<Feature> features) {
        List<Watched> bridges = IntStream.rangeClosed(1, BRIDGES)
                .mapToObj(seed -> watch(seed, features))
                .toList();
        System.out.println(name + ": " + bridges.stream().map(Watched::chart).toList());
        double[] falsePerYear = print("false structural episodes a year", bridges, Watched::falsePerYear);
        print("drift episodes before the damage", bridges, bridge -> bridge.starting(AlarmKind.DRIFT, 0, DAMAGE));
        print("share of healthy rows in alarm", bridges, bridge -> bridge.inAlarm(HEALTHY_SECOND_YEAR));
        double[] forTheDamage = print("episodes for the damage", bridges, Watched::forTheDamage);
        print("days to the first of them", bridges, Watched::daysToAlarm);
        double[] escalations = print("escalations in the year", bridges, Watched::escalations);
        double[] found = print("share of damaged rows in alarm", bridges, bridge -> bridge.inAlarm(DAMAGED));

        assertThat(Arrays.stream(falsePerYear).average().orElseThrow()).isLessThanOrEqualTo(3);
        assertThat(forTheDamage[BRIDGES - 1]).isLessThanOrEqualTo(2);
        assertThat(escalations[BRIDGES - 1]).as("escalations by steady damage").isZero();
        assertThat(found[0]).as("the least share of damaged rows in alarm").isGreaterThan(0.9);
    }

    /** Returns the figure of each bridge, in ascending order. */
    private static double[] print(String label, List<Watched> bridges, ToDoubleFunction<Watched> figure) {
        double[] values = bridges.stream().mapToDouble(figure).sorted().toArray();
        System.out.printf(
                "  %s: mean %.2f, median %.2f, from %.2f to %.2f%n",
                label,
                Arrays.stream(values).average().orElseThrow(),
                (values[BRIDGES / 2 - 1] + values[BRIDGES / 2]) / 2,
                values[0],
                values[BRIDGES - 1]);
        return values;
    }

    private static Watched watch(int seed, Set<Feature> features) {
        SimulatedBridge bridge = SimulatedBridge.of(seed, features);
        FitSettings settings = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER);
        if (!features.isEmpty()) {
            settings = settings.withCovariates(bridge.thermometers().stream()
                    .map(name -> new Covariate(name, null))
                    .toList());
        }
        Model model = Fitter.fit(bridge.source(), FIRST_YEAR, settings, Progress.NONE);
        Verdict verdict = Verdict.of(model.description());
        List<Map.Entry<AlarmKind, Episode>> episodes = new ArrayList<>();
        BiConsumer<AlarmKey, Episode> keep = (key, episode) -> episodes.add(Map.entry(key.kind(), episode));
        ChartRun run =
                new ChartRun(ControlChart.of(model, verdict.chart()), verdict.rule(), ChartRun.State.START, keep);
        Scoring.score(
                model,
                bridge.source(),
                RowRanges.of(FIRST_YEAR.count(), END),
                true,
                Progress.NONE,
                (firstRow, block, scores) -> run.add(firstRow, block, scores, row -> false));
        run.state().open().forEach(keep);
        return new Watched(verdict.chart().type(), episodes);
    }
}

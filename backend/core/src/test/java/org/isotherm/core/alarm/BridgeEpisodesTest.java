package org.isotherm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.core.simulation.SimulatedBridge.DAMAGE_START;
import static org.isotherm.core.simulation.SimulatedBridge.FIRST_YEAR_END;
import static org.isotherm.core.simulation.SimulatedBridge.rowAt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.SimulatedBridge;
import org.junit.jupiter.api.Test;

/** Episodes in the second year of ten simulated bridges, under models of the first. It prints the manual's figures. */
class BridgeEpisodesTest {
    private static final int BRIDGES = 10;
    private static final int END_OF_WINTER = rowAt(FIRST_YEAR_END.plus(Duration.ofDays(90)));

    /** Sums over the bridges. {@code days} are those from the damage to the first alarm that is open after it. */
    private static final class Tally {
        int winter;
        int otherSeasons;
        int damaged;
        final List<Double> days = new ArrayList<>();

        void add(List<Episode> episodes) {
            long damage = rowAt(DAMAGE_START);
            double first = Double.POSITIVE_INFINITY;
            for (Episode episode : episodes) {
                long start = episode.start().row();
                winter += start < END_OF_WINTER ? 1 : 0;
                otherSeasons += start >= END_OF_WINTER && start < damage ? 1 : 0;
                damaged += start >= damage ? 1 : 0;
                if (episode.end() == null || episode.end().row() >= damage) {
                    first = Math.min(first, Math.max(0, start - damage) / 24.0);
                }
            }
            days.add(first);
        }

        @Override
        public String toString() {
            Collections.sort(days);
            return "%d in winter, %d in other seasons, %d after the damage; days to the first: median %.1f, worst %.1f"
                    .formatted(winter, otherSeasons, damaged, (days.get(4) + days.get(5)) / 2, days.get(BRIDGES - 1));
        }
    }

    @Test
    void correctionTakesMostFalseAlarmsOutOfTheWinter() {
        FitSettings corrected = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER);
        FitSettings uncorrected = corrected
                .withMean(MeanSettings.of(MeanSettings.Method.CONSTANT))
                .withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT));
        Map<String, Tally> tallies = new TreeMap<>();
        for (int seed = 1; seed <= BRIDGES; seed++) {
            RowSource bridge = SimulatedBridge.of(seed).source();
            Map.of("corrected", corrected, "uncorrected", uncorrected).forEach((name, settings) -> {
                Model model = Fitter.fit(bridge, SimulatedBridge.FIRST_YEAR, settings, Progress.NONE);
                tallies.computeIfAbsent(name, key -> new Tally()).add(episodes(bridge, model, null));
                tallies.computeIfAbsent(name + " MEWMA", key -> new Tally())
                        .add(episodes(bridge, model, Mewma.of(model, 0.1)));
            });
        }
        tallies.forEach((name, tally) -> System.out.println(name + ": " + tally));
        assertThat(tallies.get("corrected").winter).isLessThan(tallies.get("uncorrected").winter / 2);
        assertThat(tallies.get("corrected").days).allMatch(Double::isFinite);
    }

    private static List<Episode> episodes(RowSource bridge, Model model, Mewma mewma) {
        List<Episode> episodes = new ArrayList<>();
        EpisodeTracker tracker = new EpisodeTracker(Rule.DEFAULT, EpisodeTracker.State.START, episodes::add);
        Scorer scorer = model.scorer();
        Mewma.State state = Mewma.State.START;
        for (int index = 0; index < bridge.blocks().size(); index++) {
            RowBlock block = bridge.read(index, model.channels(), false);
            long firstRow = bridge.blocks().get(index).firstRow();
            for (int i = (int) Math.max(0, rowAt(FIRST_YEAR_END) - firstRow); i < block.rows(); i++) {
                int row = i;
                Score score = scorer.score(Stream.of(block.columns())
                        .mapToDouble(column -> column[row])
                        .toArray());
                Mewma.Step step =
                        mewma == null ? new Mewma.Step(state, score.d2(), score.limit()) : mewma.step(state, score);
                state = step.state();
                if (step.exceeded()) {
                    tracker.flag(
                            firstRow + row,
                            0,
                            new Evidence(step.statistic(), step.limit(), false, List.of(), new double[0]));
                } else if (score.unscored() == null) {
                    tracker.pass(firstRow + row, 0);
                }
            }
        }
        Optional.ofNullable(tracker.open()).ifPresent(episodes::add);
        return episodes;
    }
}

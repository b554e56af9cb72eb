package org.isotherm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EpisodeTrackerTest {
    private static final List<String> OUTPUTS = List.of("a", "b", "c");

    /** Each character is a row; a digit above 0 flags it, with that multiple of the limit. */
    private static List<Episode> episodes(Rule rule, String rows, boolean restartAtEachRow) {
        List<Episode> found = new ArrayList<>();
        EpisodeTracker tracker = new EpisodeTracker(rule, EpisodeTracker.State.START, found::add);
        for (int row = 0; row < rows.length(); row++) {
            int size = rows.charAt(row) - '0';
            if (size == 0) {
                tracker.pass(row, 10L * row);
            } else {
                tracker.flag(row, 10L * row, new Evidence(5.0 * size, 5, size == 9, OUTPUTS, new double[] {
                    1, size, Double.NaN
                }));
            }
            if (restartAtEachRow) {
                tracker = new EpisodeTracker(rule, tracker.state(), found::add);
            }
        }
        if (tracker.open() != null) {
            found.add(tracker.open());
        }
        return found;
    }

    private static List<String> spans(List<Episode> episodes) {
        return episodes.stream()
                .map(e ->
                        e.start().row() + "-" + (e.end() == null ? "" : e.end().row()))
                .toList();
    }

    @Test
    void opensAtTheRowThatMeetsTheRuleAndEndsAfterTheQuietRows() {
        assertThat(spans(episodes(new Rule(3, 4, 2), "0220022002022000000222", false)))
                .containsExactly("12-14", "21-");
    }

    @Test
    void anEpisodeKnowsItsPeakAndItsLeadingChannels() {
        Episode episode = episodes(new Rule(1, 1, 3), "0390300000", false).get(0);
        assertThat(episode.peak()).isEqualTo(new Episode.Peak(new Episode.Place(2, 20), 45, 5));
        assertThat(episode.flaggedRows()).isEqualTo(3);
        assertThat(episode.extrapolatedRows()).isEqualTo(1);
        assertThat(episode.leadingChannels(5))
                .containsExactly(
                        new Episode.LeadingChannel("b", 5, 15.0 / 18), new Episode.LeadingChannel("a", 1, 3.0 / 18));
    }

    @Test
    void agreesWithTheDefinitionWhereverItIsInterrupted() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int of = 1 + random.nextInt(7);
            Rule rule = new Rule(1 + random.nextInt(of), of, 1 + random.nextInt(5));
            double rate = random.nextDouble();
            String rows =
                    random.doubles(120).mapToObj(u -> u < rate ? "2" : "0").collect(Collectors.joining());
            assertThat(spans(episodes(rule, rows, false))).isEqualTo(byDefinition(rule, rows));
            assertThat(episodes(rule, rows, true)).isEqualTo(episodes(rule, rows, false));
        }
    }

    private static List<String> byDefinition(Rule rule, String rows) {
        List<String> spans = new ArrayList<>();
        int start = -1;
        int lastMet = -1;
        for (int row = 0; row < rows.length(); row++) {
            String window = rows.substring(Math.max(0, row + 1 - rule.of()), row + 1);
            if (window.replace("0", "").length() >= rule.exceed()) {
                lastMet = row;
                start = start < 0 ? row : start;
            } else if (start >= 0 && row - lastMet == rule.quiet()) {
                spans.add(start + "-" + row);
                start = -1;
            }
        }
        if (start >= 0) {
            spans.add(start + "-");
        }
        return spans;
    }

    @Test
    void refusesARuleThatCannotBeMet() {
        assertThatThrownBy(() -> new Rule(5, 4, 24)).hasMessageContaining("rule.exceed");
        assertThatThrownBy(() -> new Rule(1, 0, 24)).hasMessageContaining("rule.of");
        assertThatThrownBy(() -> new Rule(1, 1, 0)).hasMessageContaining("rule.quiet");
    }
}

package org.isotherm.core.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.isotherm.core.rows.Micros;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class EpisodeTrackerTest {
    private static final List<String> OUTPUTS = List.of("a", "b", "c");

    private static final JsonMapper JSON = JsonMapper.builder().build();

    /**
     * Each character is a row, 10 µs after the last. A digit above 0 flags it, with that multiple of the limit, and a
     * hyphen is a row just within the limit.
     */
    private static List<Episode> episodes(Rule rule, String rows, boolean restartAtEachRow) {
        List<Episode> found = new ArrayList<>();
        EpisodeTracker tracker = new EpisodeTracker(rule, EpisodeTracker.State.START, found::add);
        for (int row = 0; row < rows.length(); row++) {
            int size = rows.charAt(row) - '0';
            if (size <= 0) {
                tracker.pass(row, 10L * row, ratio(rows.charAt(row)));
            } else {
                tracker.flag(row, 10L * row, new Evidence(5.0 * size, 5, size == 9, OUTPUTS, new double[] {
                    1, size, Double.NaN
                }));
            }
            if (restartAtEachRow) {
                String stored = JSON.writeValueAsString(tracker.state());
                tracker = new EpisodeTracker(rule, JSON.readValue(stored, EpisodeTracker.State.class), found::add);
            }
        }
        if (tracker.open() != null) {
            found.add(tracker.open());
        }
        return found;
    }

    private static double ratio(char row) {
        return row == '-' ? 0.9 : row - '0';
    }

    private static Duration rows(int count) {
        return Micros.duration(10L * count);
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
            Rule rule = new Rule(
                    1 + random.nextInt(of),
                    of,
                    1 + random.nextInt(5),
                    random.nextBoolean() ? rows(random.nextInt(6)) : null,
                    random.nextBoolean() ? rows(random.nextInt(9)) : null,
                    random.nextBoolean() ? 0.2 + 0.8 * random.nextDouble() : null);
            double rate = random.nextDouble();
            String rows = random.doubles(120)
                    .mapToObj(u -> u < rate ? "2" : u < 1.3 * rate ? "-" : "0")
                    .collect(Collectors.joining());
            assertThat(spans(episodes(rule, rows, false))).isEqualTo(byDefinition(rule, rows));
            assertThat(episodes(rule, rows, true)).isEqualTo(episodes(rule, rows, false));
        }
    }

    private static List<String> byDefinition(Rule rule, String rows) {
        List<String> spans = new ArrayList<>();
        int start = -1;
        int lastUnmet = -1;
        int lastLoud = -1;
        double smoothed = 0;
        long lasting = rule.lasting() == null ? 0 : rule.lasting().dividedBy(rows(1));
        long quietFor = rule.quietFor() == null ? 0 : rule.quietFor().dividedBy(rows(1));
        for (int row = 0; row < rows.length(); row++) {
            String window = rows.substring(Math.max(0, row + 1 - rule.of()), row + 1);
            boolean met = window.replaceAll("[0-]", "").length() >= rule.exceed();
            smoothed += 0.1 * (Math.min(1, ratio(rows.charAt(row))) - smoothed);
            lastUnmet = met ? lastUnmet : row;
            lastLoud = met || (rule.closeBelow() != null && smoothed > rule.closeBelow()) ? row : lastLoud;
            if (start < 0 && rows.charAt(row) == '2' && row - (lastUnmet + 1) >= lasting) {
                start = row;
            } else if (start >= 0 && row - lastLoud >= rule.quiet() && row - (lastLoud + 1) >= quietFor) {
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
    void durationsDelayTheStartAndTheEnd() {
        String rows = "0222002222200000000";
        assertThat(spans(episodes(new Rule(1, 1, 1), rows, false))).containsExactly("1-4", "6-11");
        assertThat(spans(episodes(new Rule(1, 1, 1, rows(3), null, null), rows, false)))
                .containsExactly("9-11");
        assertThat(spans(episodes(new Rule(1, 1, 1, null, rows(2), null), rows, false)))
                .containsExactly("1-13");
    }

    @Test
    void aStatisticThatHoversAboutItsLimitIsOneEpisode() {
        String rows = "2222222222-----222-----222" + "0".repeat(12);
        assertThat(spans(episodes(new Rule(1, 1, 2), rows, false))).hasSize(3);
        assertThat(spans(episodes(new Rule(1, 1, 2, null, null, 0.5), rows, false)))
                .containsExactly("0-32");
    }

    @Test
    void closingEndsTheEpisodeAndForgetsItsRows() {
        List<Episode> found = new ArrayList<>();
        EpisodeTracker tracker = new EpisodeTracker(new Rule(2, 4, 9), EpisodeTracker.State.START, found::add);
        Evidence evidence = new Evidence(2, 1, false, List.of(), new double[0]);
        tracker.flag(0, 0, evidence);
        tracker.flag(1, 10, evidence);
        tracker.close(1, 10);
        tracker.flag(2, 20, evidence);
        assertThat(spans(found)).containsExactly("1-1");
        assertThat(tracker.open()).isNull();
    }

    @Test
    void jsonWithoutDurationsIsARuleAndAStateThatCountRows() {
        String rule = "{\"exceed\":3,\"of\":4,\"quiet\":24}";
        assertThat(JSON.writeValueAsString(Rule.DEFAULT)).isEqualTo(rule);
        assertThat(JSON.readValue(rule, Rule.class)).isEqualTo(Rule.DEFAULT);
        Rule full = new Rule(3, 4, 24, Duration.ofHours(6), Duration.ofDays(2), 0.5);
        assertThat(JSON.readValue(JSON.writeValueAsString(full), Rule.class)).isEqualTo(full);
        assertThat(JSON.readValue("{\"seen\":7,\"flagged\":[6],\"calm\":0,\"open\":null}", EpisodeTracker.State.class))
                .isEqualTo(new EpisodeTracker.State(7, List.of(6L), 0, null));
    }

    @Test
    void refusesARuleThatCannotBeMet() {
        assertThatThrownBy(() -> new Rule(5, 4, 24)).hasMessageContaining("rule.exceed");
        assertThatThrownBy(() -> new Rule(1, 0, 24)).hasMessageContaining("rule.of");
        assertThatThrownBy(() -> new Rule(1, 1, 0)).hasMessageContaining("rule.quiet");
        assertThatThrownBy(() -> new Rule(1, 1, 1, rows(-1), null, null)).hasMessageContaining("rule.lasting");
        assertThatThrownBy(() -> new Rule(1, 1, 1, null, Duration.ofDays(1 << 30), null))
                .hasMessageContaining("rule.quietFor");
        assertThatThrownBy(() -> new Rule(1, 1, 1, null, null, 1.5)).hasMessageContaining("rule.closeBelow");
        assertThatThrownBy(() -> new Rule(1, 1, 1, null, rows(1), null).requireFit(false))
                .hasMessageContaining("rule.quietFor")
                .hasMessageContaining("no times");
    }
}

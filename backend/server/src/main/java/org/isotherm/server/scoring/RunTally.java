package org.isotherm.server.scoring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.monitoring.ChartColumns;
import org.isotherm.core.monitoring.ChartRun;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.rows.RowBlock;

/** Counts a run's rows as they pass, and gathers its alarms into episodes. */
final class RunTally {
    /** Later episodes are counted but not kept, so that memory does not grow with the rows. */
    static final int MOST_EPISODES = 10_000;

    private final boolean timed;
    private final ChartRun run;
    private final List<Map.Entry<AlarmKind, Episode>> kept = new ArrayList<>();
    private long unscored;
    private long alarms;
    private long exceeded;
    private long extrapolated;
    private long episodes;

    RunTally(ControlChart chart, Rule rule, boolean timed) {
        this.timed = timed;
        this.run = new ChartRun(chart, rule, ChartRun.State.START, this::keep);
    }

    ChartColumns add(long firstRow, RowBlock block, BlockScores scores) {
        ChartColumns chart = run.add(firstRow, block, scores, row -> false);
        for (int row = 0; row < block.rows(); row++) {
            boolean scored = scores.dof()[row] > 0;
            unscored += scored ? 0 : 1;
            extrapolated += scored && scores.extrapolated()[row] ? 1 : 0;
            alarms += scores.alarm(row) ? 1 : 0;
            exceeded += chart.exceeded(row) ? 1 : 0;
        }
        return chart;
    }

    /** Takes in the episodes that are still open after the last row. */
    void finish() {
        run.state().open().forEach(this::keep);
    }

    long unscored() {
        return unscored;
    }

    long alarms() {
        return alarms;
    }

    long exceeded() {
        return exceeded;
    }

    long extrapolated() {
        return extrapolated;
    }

    long episodes() {
        return episodes;
    }

    /** In the order of their starts. */
    List<RunEpisode> keptEpisodes(Map<String, String> units) {
        return kept.stream()
                .map(entry -> RunEpisode.of(entry.getKey(), entry.getValue(), timed, units))
                .sorted(Comparator.comparingLong(RunEpisode::startRow))
                .toList();
    }

    /** A run counts its extrapolated rows, and lists no episodes of them. */
    private void keep(AlarmKey key, Episode episode) {
        if (key.kind() != AlarmKind.OUT_OF_RANGE && episodes++ < MOST_EPISODES) {
            kept.add(Map.entry(key.kind(), episode));
        }
    }
}

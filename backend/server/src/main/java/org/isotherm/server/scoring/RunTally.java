package org.isotherm.server.scoring;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Evidence;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.rows.RowBlock;

/** Counts a run's rows as they pass, and gathers its alarms into episodes. */
final class RunTally {
    /** Later episodes are counted but not kept, so that memory does not grow with the rows. */
    static final int MOST_EPISODES = 10_000;

    private final List<String> outputs;
    private final boolean timed;
    private final EpisodeTracker tracker;
    private final List<RunEpisode> kept = new ArrayList<>();
    private long unscored;
    private long alarms;
    private long extrapolated;
    private long episodes;

    RunTally(List<String> outputs, Rule rule, boolean timed) {
        this.outputs = outputs;
        this.timed = timed;
        this.tracker = new EpisodeTracker(rule, EpisodeTracker.State.START, this::keep);
    }

    void add(long firstRow, RowBlock block, BlockScores scores) {
        long[] times = block.times();
        for (int row = 0; row < block.rows(); row++) {
            if (scores.dof()[row] == 0) {
                unscored++;
                continue;
            }
            extrapolated += scores.extrapolated()[row] ? 1 : 0;
            long time = times == null ? 0 : times[row];
            if (scores.alarm(row)) {
                alarms++;
                tracker.flag(firstRow + row, time, evidence(scores, row));
            } else {
                tracker.pass(firstRow + row, time);
            }
        }
    }

    /** Takes in the episode that is still open after the last row. */
    void finish() {
        Episode open = tracker.open();
        if (open != null) {
            keep(open);
        }
    }

    long unscored() {
        return unscored;
    }

    long alarms() {
        return alarms;
    }

    long extrapolated() {
        return extrapolated;
    }

    long episodes() {
        return episodes;
    }

    List<RunEpisode> keptEpisodes() {
        return kept;
    }

    private Evidence evidence(BlockScores scores, int row) {
        double[] contributions = new double[scores.explained() ? outputs.size() : 0];
        for (int j = 0; j < contributions.length; j++) {
            contributions[j] = scores.contributions()[j][row];
        }
        return new Evidence(scores.d2()[row], scores.limit()[row], scores.extrapolated()[row], outputs, contributions);
    }

    private void keep(Episode episode) {
        if (episodes++ < MOST_EPISODES) {
            kept.add(RunEpisode.of(episode, timed));
        }
    }
}

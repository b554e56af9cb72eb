package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.Episode;
import org.isotherm.server.series.SeriesEditor;

/**
 * Judges a monitor's rows anew from some time on, and stores their scores and checkpoints. It stops once its state has
 * met a stored one, since all later scores would then come out as they are. It tries the first checkpoint after the
 * change, then the second, the fourth and so on, and the rows between them pass as if they came in batches.
 */
final class Replay {
    private final String monitor;
    private final Checkpoints checkpoints;
    private final SeriesEditor scores;
    private final Function<MonitorPass.Sink, MonitorPass> passes;
    private final Map<AlarmKey, List<Episode>> episodes = new HashMap<>();
    private MonitorState state;
    private long since;
    private boolean rewound;

    /** {@code head} is the state after the last row that has been judged. */
    Replay(
            String monitor,
            MonitorState head,
            Checkpoints checkpoints,
            SeriesEditor scores,
            Function<MonitorPass.Sink, MonitorPass> passes) {
        this.monitor = monitor;
        this.checkpoints = checkpoints;
        this.scores = scores;
        this.passes = passes;
        state = head;
        since = head.nextTime();
    }

    /**
     * Runs from a late row towards a checkpoint that the change has left as it was.
     *
     * @param settled the time of the last row that has changed, or that reads a changed one
     * @param added how many rows have been put before those that were there
     * @return the time of that checkpoint, if there is one
     */
    OptionalLong untilMet(long from, long settled, long added) {
        List<Long> times = checkpoints.timesAfter(monitor, settled);
        for (int tried = 1; tried <= times.size(); tried *= 2) {
            long time = times.get(tried - 1);
            MonitorState stored = checkpoints.lastBefore(monitor, time + 1).withRowsAdded(added);
            advance(from, time);
            if (state.carriesOnLike(stored)) {
                checkpoints.countAdded(monitor, time, added);
                checkpoints.put(monitor, state);
                return OptionalLong.of(time);
            }
        }
        return OptionalLong.empty();
    }

    /** Runs from a time, or from where it has got to, to the last row. */
    void toTheEnd(long from) {
        advance(from, Long.MAX_VALUE);
    }

    MonitorState state() {
        return state;
    }

    /** The earliest time of the rows passed. */
    long since() {
        return since;
    }

    /** Whether any of them had been judged before. */
    boolean rewound() {
        return rewound;
    }

    /** Those that ended at the rows passed, and after the last row of all also the open ones. */
    Map<AlarmKey, List<Episode>> episodes() {
        return episodes;
    }

    /** Goes further back whenever the rows that it reads show that earlier ones were stuck or a spike. */
    private void advance(long from, long through) {
        OptionalLong next = OptionalLong.of(rewound ? state.nextTime() : from);
        while (next.isPresent()) {
            long time = next.getAsLong();
            if (time < state.nextTime()) {
                rewind(time);
            }
            if (rewound) {
                checkpoints.drop(monitor, state.nextTime(), through);
            }
            ScoreWriter writer = new ScoreWriter(scores, through == Long.MAX_VALUE);
            MonitorPass pass = passes.apply(writer);
            next = pass.run(state, time, through);
            writer.flush();
            state = pass.state();
            pass.episodes()
                    .forEach((key, found) -> episodes.computeIfAbsent(key, absent -> new ArrayList<>())
                            .addAll(found));
        }
    }

    private void rewind(long time) {
        rewound = true;
        state = checkpoints.lastBefore(monitor, time);
        long start = state.nextTime();
        since = Math.min(since, start);
        episodes.values()
                .forEach(found -> found.removeIf(
                        episode -> episode.end() == null || episode.end().time() >= start));
    }
}

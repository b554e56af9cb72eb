package org.isotherm.core.alarm;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.Supported;
import org.isotherm.core.alarm.Episode.Place;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * Follows scored rows in time order and gathers those that meet a {@link Rule} into episodes. Unscored rows are not
 * given to it. Stopping at any row and carrying on from {@link #state()} gives the same episodes.
 */
@Supported
public final class EpisodeTracker {
    /** The weight of the newest row in the smoothed statistic. */
    private static final double SMOOTHING = 0.1;

    private final Rule rule;
    private final long lasting;
    private final long quietFor;
    private final double closeBelow;
    private final Consumer<Episode> ended;
    private final Deque<Long> flagged;
    private long seen;
    private int calm;
    private @Nullable Episode open;
    private @Nullable Long metSince;
    private @Nullable Long calmSince;
    private double smoothed;

    /**
     * All that a tracker remembers.
     *
     * @param seen the number of rows so far
     * @param flagged which of them, counted from 1, were the latest flagged ones within the rule's window
     * @param calm how many quiet rows in a row the open episode has had
     * @param metSince the time since which rows have met the rule without opening an episode yet
     * @param calmSince the time of the first of the quiet rows
     * @param smoothed the smoothed statistic, as a share of the limit
     */
    public record State(
            long seen,
            List<Long> flagged,
            int calm,
            @Nullable Episode open,
            @Nullable Long metSince,
            @Nullable Long calmSince,
            @JsonSetter(nulls = Nulls.AS_EMPTY) double smoothed) {
        public static final State START = new State(0, List.of(), 0, null);

        /** The state under a rule that counts rows only. */
        public State(long seen, List<Long> flagged, int calm, @Nullable Episode open) {
            this(seen, flagged, calm, open, null, null, 0);
        }

        /** The same with its rows counted back from the last, so that states after other numbers of rows can be compared. */
        public State renumbered(boolean keepSmoothed) {
            List<Long> recent = flagged.stream().map(row -> row - seen).toList();
            return new State(
                    0,
                    recent,
                    calm,
                    open == null ? null : open.withoutRowNumbers(),
                    metSince,
                    calmSince,
                    keepSmoothed ? smoothed : 0);
        }
    }

    /** Carries on from a state, and hands each episode to {@code ended} as it ends. */
    public EpisodeTracker(Rule rule, State state, Consumer<Episode> ended) {
        this.rule = rule;
        this.ended = ended;
        lasting = micros(rule.lasting());
        quietFor = micros(rule.quietFor());
        closeBelow = rule.closeBelow() == null ? Double.POSITIVE_INFINITY : rule.closeBelow();
        flagged = new ArrayDeque<>(state.flagged());
        seen = state.seen();
        calm = state.calm();
        open = state.open();
        metSince = state.metSince();
        calmSince = state.calmSince();
        smoothed = state.smoothed();
    }

    /**
     * One step of the smoothed statistic, which starts at 0: s + 0.1 (min(1, ratio) − s). The cap lets it fall as soon
     * after a huge value as after a small excess.
     *
     * @param ratio a row's statistic divided by its limit
     */
    public static double smooth(double smoothed, double ratio) {
        return smoothed + SMOOTHING * ((ratio < 1 ? ratio : 1) - smoothed);
    }

    /** Takes in a row that is not flagged, under a rule without {@code closeBelow}. */
    public void pass(long row, long time) {
        pass(row, time, 0);
    }

    /**
     * Takes in a row that is not flagged.
     *
     * @param ratio its statistic divided by its limit
     */
    public void pass(long row, long time, double ratio) {
        seen++;
        smoothed = smooth(smoothed, ratio);
        if (open != null) {
            settle(open, row, time);
        } else if (metSince != null && !met()) {
            metSince = null;
        }
    }

    /** Takes in a row that counts towards the rule. */
    public void flag(long row, long time, Evidence evidence) {
        flagged.addLast(++seen);
        smoothed = smooth(smoothed, evidence.statistic() / evidence.limit());
        if (open != null) {
            settle(open.with(new Place(row, time), evidence), row, time);
            return;
        }
        metSince = met() ? since(metSince, time) : null;
        if (metSince != null && spans(metSince, time, lasting)) {
            open = Episode.startingAt(new Place(row, time), evidence);
            metSince = null;
        }
    }

    /** Ends the open episode, if any, at this row whatever the rule says, and forgets the flagged rows so far. */
    public void close(long row, long time) {
        flagged.clear();
        metSince = null;
        if (open != null) {
            end(open, row, time);
        }
    }

    /** The episode that has not ended yet, if any. */
    public @Nullable Episode open() {
        return open;
    }

    public State state() {
        forget();
        return new State(seen, List.copyOf(flagged), calm, open, metSince, calmSince, smoothed);
    }

    private void settle(Episode episode, long row, long time) {
        open = episode;
        if (met() || smoothed > closeBelow) {
            calm = 0;
            calmSince = null;
            return;
        }
        calm++;
        calmSince = since(calmSince, time);
        if (calm >= rule.quiet() && spans(calmSince, time, quietFor)) {
            end(episode, row, time);
        }
    }

    private void end(Episode episode, long row, long time) {
        open = null;
        calm = 0;
        calmSince = null;
        ended.accept(episode.endingAt(new Place(row, time)));
    }

    private boolean met() {
        forget();
        return flagged.size() == rule.exceed();
    }

    private void forget() {
        while (flagged.size() > rule.exceed() || (!flagged.isEmpty() && flagged.getFirst() <= seen - rule.of())) {
            flagged.removeFirst();
        }
    }

    private static Long since(@Nullable Long earlier, long time) {
        return earlier != null ? earlier : Long.valueOf(time);
    }

    private static boolean spans(long from, long to, long micros) {
        return micros == 0 || to - from >= micros;
    }

    private static long micros(@Nullable Duration duration) {
        return duration == null ? 0 : Micros.of(duration);
    }
}

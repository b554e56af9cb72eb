package org.isotherm.core.alarm;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.alarm.Episode.Place;
import org.jspecify.annotations.Nullable;

/**
 * Follows scored rows in time order and gathers those that meet a {@link Rule} into episodes. Unscored rows are not
 * given to it. Stopping at any row and carrying on from {@link #state()} gives the same episodes.
 */
public final class EpisodeTracker {
    private final Rule rule;
    private final Consumer<Episode> ended;
    private final Deque<Long> flagged;
    private long seen;
    private int calm;
    private @Nullable Episode open;

    /**
     * All that a tracker remembers.
     *
     * @param seen the number of rows so far
     * @param flagged which of them, counted from 1, were the latest flagged ones within the rule's window
     * @param calm for how many rows the open episode has not met the rule
     */
    public record State(
            long seen,
            List<Long> flagged,
            int calm,
            @Nullable Episode open) {
        public static final State START = new State(0, List.of(), 0, null);
    }

    /** Carries on from a state, and hands each episode to {@code ended} as it ends. */
    public EpisodeTracker(Rule rule, State state, Consumer<Episode> ended) {
        this.rule = rule;
        this.ended = ended;
        flagged = new ArrayDeque<>(state.flagged());
        seen = state.seen();
        calm = state.calm();
        open = state.open();
    }

    /** Takes in a row that is within its limit. */
    public void pass(long row, long time) {
        seen++;
        if (open != null) {
            settle(open, row, time);
        }
    }

    /** Takes in a row that counts towards the rule. */
    public void flag(long row, long time, Evidence evidence) {
        flagged.addLast(++seen);
        if (open != null) {
            settle(open.with(new Place(row, time), evidence), row, time);
        } else if (met()) {
            open = Episode.startingAt(new Place(row, time), evidence);
        }
    }

    /** The episode that has not ended yet, if any. */
    public @Nullable Episode open() {
        return open;
    }

    public State state() {
        forget();
        return new State(seen, List.copyOf(flagged), calm, open);
    }

    private void settle(Episode episode, long row, long time) {
        open = episode;
        calm = met() ? 0 : calm + 1;
        if (calm >= rule.quiet()) {
            open = null;
            calm = 0;
            ended.accept(episode.endingAt(new Place(row, time)));
        }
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
}

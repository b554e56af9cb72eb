package org.isotherm.core.monitoring;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.alarm.EpisodeTracker;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.health.SensorFindings;
import org.jspecify.annotations.Nullable;

/** An {@link EpisodeTracker} for each key that has been asked for, each under the rule for its kind. */
final class EpisodeTrackers {
    /** A level that hovers about its limit is one episode until it has come back to this share of it. */
    private static final double DRIFT_CLOSES_BELOW = 0.5;

    private final Rule rule;
    private final @Nullable Duration memory;
    private final BiConsumer<AlarmKey, Episode> ended;
    private final Map<AlarmKey, EpisodeTracker> trackers = new LinkedHashMap<>();

    /** {@code memory} is that of an adaptive chart. */
    EpisodeTrackers(
            Rule rule, @Nullable Duration memory, List<ChartRun.Tracked> states, BiConsumer<AlarmKey, Episode> ended) {
        this.rule = rule;
        this.memory = memory;
        this.ended = ended;
        states.forEach(tracked -> trackers.put(tracked.key(), tracker(tracked.key(), tracked.state())));
    }

    EpisodeTracker of(AlarmKey key) {
        return trackers.computeIfAbsent(key, absent -> tracker(absent, EpisodeTracker.State.START));
    }

    List<AlarmKey> keys() {
        return List.copyOf(trackers.keySet());
    }

    List<ChartRun.Tracked> states() {
        return trackers.entrySet().stream()
                .map(entry ->
                        new ChartRun.Tracked(entry.getKey(), entry.getValue().state()))
                .toList();
    }

    private EpisodeTracker tracker(AlarmKey key, EpisodeTracker.State state) {
        return new EpisodeTracker(ruleFor(key), state, episode -> ended.accept(key, episode));
    }

    /**
     * {@code closeBelow} is about the chart's statistic, which only structural episodes follow. Drift is an average over
     * many rows already, so one row opens its episode, and a lull that is shorter than the level's memory does not end it.
     */
    private Rule ruleFor(AlarmKey key) {
        return switch (key.kind()) {
            case STRUCTURAL -> rule;
            case DRIFT -> new Rule(1, 1, rule.quiet(), null, longer(rule.quietFor(), memory), DRIFT_CLOSES_BELOW);
            case SENSOR -> ruleFor(Objects.requireNonNull(key.fault()));
            case LIMIT -> ruleFor(Objects.requireNonNull(key.limit()));
            default -> rule.withoutCloseBelow();
        };
    }

    /** The episode ends as a structural one would, so a value that hovers about its limit makes only one. */
    private Rule ruleFor(ChannelLimit limit) {
        return new Rule(limit.consecutive(), limit.consecutive(), rule.quiet(), null, rule.quietFor(), null);
    }

    private static @Nullable Duration longer(@Nullable Duration one, @Nullable Duration other) {
        return one == null || (other != null && other.compareTo(one) > 0) ? other : one;
    }

    /** These count a channel's values, not rows. A few repeats are left out without an alarm. */
    private static Rule ruleFor(SensorFault fault) {
        int stuck = SensorFindings.FEWEST_STUCK_VALUES;
        return switch (fault) {
            case MISSING, CLOCK -> new Rule(1, 1, 1);
            case STUCK -> new Rule(stuck, 2 * stuck, stuck);
            case SPIKE -> new Rule(1, 1, 150);
            case RANGE -> new Rule(1, 1, 24);
        };
    }
}

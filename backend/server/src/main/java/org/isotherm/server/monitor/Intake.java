package org.isotherm.server.monitor;

import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.server.dataset.AppendListener;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.SeriesEditor;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;

/** Brings a monitor's scores and alarms up to date with its dataset, in the transaction that changed the dataset. */
@Component
class Intake implements AppendListener {
    private final MonitorTable monitors;
    private final Setups setups;
    private final Pauses pauses;
    private final AcceptedLevels levels;
    private final Checkpoints checkpoints;
    private final AlarmBook book;
    private final StaleWatch staleWatch;
    private final Datasets datasets;
    private final Models models;
    private final SeriesStore store;

    Intake(
            MonitorTable monitors,
            Setups setups,
            Pauses pauses,
            AcceptedLevels levels,
            Checkpoints checkpoints,
            AlarmBook book,
            StaleWatch staleWatch,
            Datasets datasets,
            Models models,
            SeriesStore store) {
        this.monitors = monitors;
        this.setups = setups;
        this.pauses = pauses;
        this.levels = levels;
        this.checkpoints = checkpoints;
        this.book = book;
        this.staleWatch = staleWatch;
        this.datasets = datasets;
        this.models = models;
        this.store = store;
    }

    @Override
    public void appended(String dataset, long earliestTime, long lastLateTime) {
        monitors.lockByDataset(dataset).forEach(monitor -> {
            run(monitor, earliestTime, lastLateTime, false);
            monitors.recordArrival(monitor.id(), Times.now());
            staleWatch.restart(monitor);
        });
    }

    @Override
    public void corrected(String dataset, long earliestTime, long lastTime) {
        monitors.lockByDataset(dataset).forEach(monitor -> run(monitor, earliestTime, lastTime, false));
    }

    /**
     * Replays to the end. It starts a checkpoint earlier than for a late row, because a checkpoint knows whether its last
     * rows were stuck or a spike from rows that may have gone. What was dated by rows that have gone from the end is
     * moved back to the new last row, where it would have been without them.
     */
    @Override
    public void undone(String dataset, long earliestTime) {
        for (StoredMonitor monitor : monitors.lockByDataset(dataset)) {
            String id = monitor.id();
            Snapshot rows = datasets.snapshot(monitor.scope(), dataset);
            levels.keepOnly(id, time -> rows.firstRowAtOrAfter(time) < rows.firstRowAtOrAfter(time + 1));
            Long checkpoint = checkpoints.lastBefore(id, earliestTime).lastTime();
            long from = checkpoint == null
                    ? Long.MIN_VALUE
                    : checkpoints.lastBefore(id, checkpoint).nextTime();
            MonitorState state = run(monitor, from, Long.MAX_VALUE, true);
            pauses.moveBackTo(id, state.lastTime());
            setups.moveBackTo(id, state.nextTime());
        }
    }

    /** Judges the rows from a time on anew. The caller holds the monitor's lock. */
    void runFrom(StoredMonitor monitor, long earliestTime) {
        run(monitor, earliestTime, Long.MAX_VALUE, false);
    }

    /** The same, where of the rows that had been judged none after {@code lastLateTime} has changed. */
    private MonitorState run(StoredMonitor monitor, long earliestTime, long lastLateTime, boolean rowsWent) {
        String id = monitor.id();
        Snapshot rows = datasets.snapshot(monitor.scope(), monitor.dataset());
        MonitorState head = monitor.state();
        Misdated known = Objects.requireNonNullElse(head.misdated(), Misdated.NONE);
        Misdated found = known.after(rows, earliestTime, head);
        Misdated misdated = rowsWent ? found.arrivingAs(known) : found;
        long redated = misdated.differsFrom(known);
        NavigableMap<Long, Setup> all = followModel(monitor);
        Function<Setup, Model> modelOf =
                setup -> models.resolveHeld(monitor.scope(), setup.model().id()).model();
        SeriesEditor scores = store.edit(monitor.scores());
        Function<MonitorPass.Sink, MonitorPass> passes = sink -> new MonitorPass(
                rows, misdated, all, pauses.of(id), levels.of(id), modelOf, sink, state -> checkpoints.put(id, state));
        long seenUntil = Objects.requireNonNullElse(head.lastTime(), Long.MIN_VALUE);
        Map<String, String> units = models.resolveHeld(
                        monitor.scope(), all.lastEntry().getValue().model().id())
                .units();

        long from = Math.min(earliestTime, redated);
        Replay replay = new Replay(id, head, checkpoints, scores, passes);
        if (rowsWent) {
            scores.removeFrom(from);
        } else if (from < head.nextTime()) {
            long added =
                    rows.firstRowAtOrAfter(head.nextTime()) - head.monitor().rows();
            long settled = Math.max(
                    lastReader(all.subMap(from, false, head.nextTime(), false).values(), lastLateTime, modelOf),
                    misdated.agreesAfter(known, rows, added));
            OptionalLong met = replay.untilMet(from, settled, added);
            if (met.isPresent()) {
                book.reconcile(id, replay.since(), met, seenUntil, true, replay.episodes(), units);
                replay = new Replay(id, head.withRowsAdded(added), checkpoints, scores, passes);
                from = head.nextTime();
            }
        }
        replay.toTheEnd(from);
        boolean late = rowsWent || replay.rewound() || redated < Long.MAX_VALUE;
        book.reconcile(id, replay.since(), OptionalLong.empty(), seenUntil, late, replay.episodes(), units);
        monitors.setState(id, replay.state());
        return replay.state();
    }

    /** A later setup reads a changed row again if it warms up on it. This gives the start of the last that does. */
    private static long lastReader(Collection<Setup> later, long changed, Function<Setup, Model> modelOf) {
        return later.stream()
                .filter(setup -> setup.from() - RowMonitor.warmUpMicros(modelOf.apply(setup), setup.hold()) <= changed)
                .mapToLong(Setup::from)
                .reduce(changed, Math::max);
    }

    /** The monitor's setups, with a new one for the rows to come if its reference has moved. */
    private NavigableMap<Long, Setup> followModel(StoredMonitor monitor) {
        NavigableMap<Long, Setup> all = setups.of(monitor.id());
        Setup present = all.lastEntry().getValue();
        StoredModel next = ModelChoice.of(models, models.resolveHeld(monitor.scope(), monitor.modelRef()), present)
                .model();
        if (!next.id().equals(present.model().id())) {
            next = ModelChoice.of(models, models.hold(monitor.scope(), monitor.modelRef()), present)
                    .model();
            Setup setup =
                    present.following(Setup.Version.of(next), monitor.state().nextTime());
            setups.put(monitor.id(), setup, null);
            all.put(setup.from(), setup);
        }
        return all;
    }
}

package org.isotherm.server.monitor;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalLong;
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
    public void appended(String dataset, long earliestTime) {
        monitors.lockByDataset(dataset).forEach(monitor -> {
            runFrom(monitor, earliestTime);
            monitors.recordArrival(monitor.id(), Times.now());
            staleWatch.restart(monitor);
        });
    }

    @Override
    public void corrected(String dataset, long earliestTime) {
        monitors.lockByDataset(dataset).forEach(monitor -> runFrom(monitor, earliestTime));
    }

    /** Judges the rows from a time on anew. The caller holds the monitor's lock. */
    void runFrom(StoredMonitor monitor, long earliestTime) {
        Snapshot rows = datasets.snapshot(monitor.scope(), monitor.dataset());
        MonitorState head = monitor.state();
        Misdated known = Objects.requireNonNullElse(head.misdated(), Misdated.NONE);
        Misdated misdated = known.after(rows, earliestTime, head);
        long redated = misdated.differsFrom(known);
        NavigableMap<Long, Setup> all = followModel(monitor);
        SeriesEditor series = store.edit(monitor.scores());

        OptionalLong from = OptionalLong.of(Math.min(earliestTime, redated));
        MonitorState start;
        MonitorPass pass;
        boolean late;
        do {
            late = from.getAsLong() < head.nextTime();
            start = late ? checkpoints.rewindBefore(monitor.id(), from.getAsLong()) : head;
            ScoreWriter scores = new ScoreWriter(series, from.getAsLong());
            pass = new MonitorPass(
                    rows,
                    misdated,
                    all,
                    pauses.of(monitor.id()),
                    levels.of(monitor.id()),
                    setup -> models.resolve(monitor.scope(), setup.model().id()).model(),
                    scores,
                    state -> checkpoints.add(monitor.id(), state));
            from = pass.from(start);
            scores.flush();
        } while (from.isPresent());

        long seenUntil = Objects.requireNonNullElse(head.lastTime(), Long.MIN_VALUE);
        Map<String, String> units = models.resolve(
                        monitor.scope(), all.lastEntry().getValue().model().id())
                .units();
        book.reconcile(
                monitor.id(), start.nextTime(), seenUntil, late || redated < Long.MAX_VALUE, pass.episodes(), units);
        monitors.setState(monitor.id(), pass.state());
    }

    /** The monitor's setups, with a new one for the rows to come if its reference has moved. */
    private NavigableMap<Long, Setup> followModel(StoredMonitor monitor) {
        NavigableMap<Long, Setup> all = setups.of(monitor.id());
        Setup present = all.lastEntry().getValue();
        StoredModel next = ModelChoice.of(models, models.resolve(monitor.scope(), monitor.modelRef()), present)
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

package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.MonitorDependents;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Makes, changes, pauses and deletes monitors. */
@Component
class Monitors {
    private final MonitorTable monitors;
    private final Setups setups;
    private final Pauses pauses;
    private final AlarmBook book;
    private final StaleWatch staleWatch;
    private final Intake intake;
    private final WatchedDatasets datasets;
    private final List<MonitorDependents> dependents;
    private final Models models;
    private final SeriesStore store;
    private final AuditLog audit;

    Monitors(
            MonitorTable monitors,
            Setups setups,
            Pauses pauses,
            AlarmBook book,
            StaleWatch staleWatch,
            Intake intake,
            WatchedDatasets datasets,
            List<MonitorDependents> dependents,
            Models models,
            SeriesStore store,
            AuditLog audit) {
        this.monitors = monitors;
        this.setups = setups;
        this.pauses = pauses;
        this.book = book;
        this.staleWatch = staleWatch;
        this.intake = intake;
        this.datasets = datasets;
        this.dependents = dependents;
        this.models = models;
        this.store = store;
        this.audit = audit;
    }

    /** Returns the new monitor's id. */
    @Transactional
    String create(Scope scope, MonitorRequest request, Caller caller) {
        String name = request.nameOr("");
        Dataset existing = request.dataset() == null ? null : datasets.lock(scope, request.dataset());
        Scope home = existing == null ? models.narrow(scope, request.model()) : scope.within(existing.structure());
        StoredModel model = models.hold(home, request.model());
        String ref = Objects.requireNonNull(request.model());
        Setup setup = request.appliedTo(new Setup(
                Long.MIN_VALUE, Setup.Version.of(model), ChartSettings.HOTELLING, Rule.DEFAULT, null, List.of()));
        setup.requireFit(model);
        Duration staleAfter = request.staleAfterOr(null);

        if (existing != null) {
            WatchedDatasets.requireSuitable(existing, model);
        }
        Dataset dataset = existing == null ? datasets.createEmpty(name, home.structure(), model, caller) : existing;
        LimitRequest.requireChannels(setup.limits(), model, dataset);
        UUID scores = store.create(ScoreLayout.of(model.model(), setup).names(), true);
        StoredMonitor monitor = new StoredMonitor(
                Ids.next(),
                name,
                home.structure(),
                ref,
                dataset.id(),
                scores,
                MonitorState.START,
                Monitor.Status.WAITING,
                false,
                staleAfter,
                null,
                false,
                null,
                caller.name(),
                Times.now());
        monitors.add(monitor);
        setups.put(monitor.id(), setup, caller.name());
        if (dataset.rows() > 0) {
            intake.runFrom(monitor, Long.MIN_VALUE);
        }
        staleWatch.restart(monitor);
        audit.record(caller, "monitor.create", monitor.id(), describe(monitor, setup) + ", dataset " + dataset.id());
        return monitor.id();
    }

    @Transactional
    void change(String id, MonitorRequest request, Caller caller) {
        StoredMonitor before = monitors.lock(caller.scope(), id);
        if (request.dataset() != null && !request.dataset().equals(before.dataset())) {
            throw ApiException.unusable(
                    "A monitor's 'dataset' cannot be changed. Make a new monitor for the other one.");
        }
        String ref = Objects.requireNonNullElse(request.model(), before.modelRef());
        Setup present = setups.of(id).lastEntry().getValue();
        Setup wanted = request.appliedTo(present);
        StoredModel named = models.hold(caller.scope().within(before.structure()), ref);
        StoredModel model = ref.equals(before.modelRef())
                ? ModelChoice.of(models, named, wanted).model()
                : named;
        wanted.requireFit(model);
        if (request.limits() != null) {
            LimitRequest.requireChannels(wanted.limits(), model, datasets.get(caller.scope(), before.dataset()));
        }
        if (!wanted.equals(present) || !model.id().equals(present.model().id())) {
            setups.put(
                    id, wanted.following(Setup.Version.of(model), before.state().nextTime()), caller.name());
        }
        monitors.change(id, request.nameOr(before.name()), ref, request.staleAfterOr(before.staleAfter()));
        StoredMonitor after = monitors.get(caller.scope(), id);
        if (!Objects.equals(after.staleAfter(), before.staleAfter())) {
            staleWatch.restart(after);
        }
        audit.record(caller, "monitor.change", id, describe(after, wanted));
    }

    @Transactional
    void pause(String id, String comment, Caller caller) {
        StoredMonitor monitor = monitors.lock(caller.scope(), id);
        if (!monitor.paused()) {
            pauses.begin(monitor, comment, caller);
            setPaused(id, true);
            audit.record(caller, "monitor.pause", id, comment);
        }
    }

    @Transactional
    void resume(String id, Caller caller) {
        StoredMonitor monitor = monitors.lock(caller.scope(), id);
        if (monitor.paused()) {
            pauses.end(monitor, caller);
            setPaused(id, false);
            audit.record(caller, "monitor.resume", id, null);
        }
    }

    /** The webhooks and tokens that would be deleted with it. */
    List<MonitorDependents.Dependent> dependents(String id, Caller caller) {
        String monitor = monitors.get(caller.scope(), id).id();
        return dependents.stream()
                .flatMap(keeper -> keeper.of(monitor).stream())
                .map(dependent -> dependent.seenBy(caller))
                .toList();
    }

    @Transactional
    void delete(String id, Caller caller) {
        StoredMonitor monitor = monitors.lockToDelete(caller.scope(), id);
        book.withdrawOpen(id);
        dependents.forEach(keeper -> keeper.deleteWith(id, caller));
        monitors.delete(id);
        store.delete(monitor.scores());
        audit.record(caller, "monitor.delete", id, monitor.name());
    }

    private void setPaused(String id, boolean paused) {
        monitors.setPaused(id, paused);
        staleWatch.restart(monitors.get(Scope.ALL, id));
    }

    private static String describe(StoredMonitor monitor, Setup setup) {
        return "%s: %s, chart %s, rule %s, staleAfter %s, holdConfounder %s, limits %s"
                .formatted(
                        monitor.name(),
                        monitor.modelRef(),
                        StoredJson.write(setup.chart()),
                        StoredJson.write(setup.rule()),
                        Objects.toString(monitor.staleAfter(), "off"),
                        Objects.toString(setup.hold(), "off"),
                        StoredJson.write(setup.limits()));
    }
}

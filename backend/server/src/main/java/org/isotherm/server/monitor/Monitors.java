package org.isotherm.server.monitor;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.SeriesStore;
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
    private final Datasets datasets;
    private final Models models;
    private final SeriesStore store;
    private final AuditLog audit;

    Monitors(
            MonitorTable monitors,
            Setups setups,
            Pauses pauses,
            AlarmBook book,
            StaleWatch staleWatch,
            Datasets datasets,
            Models models,
            SeriesStore store,
            AuditLog audit) {
        this.monitors = monitors;
        this.setups = setups;
        this.pauses = pauses;
        this.book = book;
        this.staleWatch = staleWatch;
        this.datasets = datasets;
        this.models = models;
        this.store = store;
        this.audit = audit;
    }

    /** Returns the new monitor's id. */
    @Transactional
    String create(MonitorRequest request, Caller caller) {
        String name = request.nameOr("");
        StoredModel model = models.hold(request.model());
        String ref = Objects.requireNonNull(request.model());
        Setup setup = request.appliedTo(
                new Setup(Long.MIN_VALUE, Setup.Version.of(model), ChartSettings.HOTELLING, Rule.DEFAULT, null));
        setup.requireFit(model);
        Duration staleAfter = request.staleAfterOr(null);

        List<Channel> channels = model.model().channels().stream()
                .map(channel -> new Channel(channel, model.units().get(channel)))
                .toList();
        String dataset = datasets.createEmpty(name, channels, caller).id();
        UUID scores = store.create(ScoreLayout.of(model.model(), setup).names(), true);
        StoredMonitor monitor = new StoredMonitor(
                Ids.next(),
                name,
                ref,
                dataset,
                scores,
                MonitorState.START,
                false,
                staleAfter,
                null,
                false,
                null,
                caller.name(),
                Times.now());
        monitors.add(monitor);
        setups.put(monitor.id(), setup);
        staleWatch.restart(monitor);
        audit.record(caller, "monitor.create", monitor.id(), describe(monitor, setup));
        return monitor.id();
    }

    @Transactional
    void change(String id, MonitorRequest request, Caller caller) {
        StoredMonitor before = monitors.lock(id);
        String ref = Objects.requireNonNullElse(request.model(), before.modelRef());
        Setup present = setups.of(id).lastEntry().getValue();
        Setup wanted = request.appliedTo(present);
        StoredModel named = models.hold(ref);
        StoredModel model = ref.equals(before.modelRef())
                ? ModelChoice.of(models, named, wanted).model()
                : named;
        wanted.requireFit(model);
        if (!wanted.equals(present) || !model.id().equals(present.model().id())) {
            setups.put(
                    id, wanted.following(Setup.Version.of(model), before.state().nextTime()));
        }
        monitors.change(id, request.nameOr(before.name()), ref, request.staleAfterOr(before.staleAfter()));
        StoredMonitor after = monitors.get(id);
        if (!Objects.equals(after.staleAfter(), before.staleAfter())) {
            staleWatch.restart(after);
        }
        audit.record(caller, "monitor.change", id, describe(after, wanted));
    }

    @Transactional
    void pause(String id, String comment, Caller caller) {
        StoredMonitor monitor = monitors.lock(id);
        if (!monitor.paused()) {
            pauses.begin(monitor, comment, caller);
            setPaused(id, true);
            audit.record(caller, "monitor.pause", id, comment);
        }
    }

    @Transactional
    void resume(String id, Caller caller) {
        StoredMonitor monitor = monitors.lock(id);
        if (monitor.paused()) {
            pauses.end(monitor, caller);
            setPaused(id, false);
            audit.record(caller, "monitor.resume", id, null);
        }
    }

    @Transactional
    void delete(String id, Caller caller) {
        StoredMonitor monitor = monitors.lock(id);
        book.withdrawOpen(id);
        monitors.delete(id);
        store.delete(monitor.scores());
        audit.record(caller, "monitor.delete", id, monitor.name());
    }

    private void setPaused(String id, boolean paused) {
        monitors.setPaused(id, paused);
        staleWatch.restart(monitors.get(id));
    }

    private static String describe(StoredMonitor monitor, Setup setup) {
        return "%s: %s, chart %s, rule %s, staleAfter %s, holdConfounder %s"
                .formatted(
                        monitor.name(),
                        monitor.modelRef(),
                        StoredJson.write(setup.chart()),
                        StoredJson.write(setup.rule()),
                        Objects.toString(monitor.staleAfter(), "off"),
                        Objects.toString(setup.hold(), "off"));
    }
}

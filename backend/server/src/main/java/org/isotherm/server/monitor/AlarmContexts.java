package org.isotherm.server.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.RowScore;
import org.isotherm.server.scoring.ScoreColumns;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads alarms, and what is needed to put one into words. */
@Component
public class AlarmContexts {
    private final AlarmTable alarms;
    private final MonitorTable monitors;
    private final MonitorViews views;
    private final Setups setups;
    private final Datasets datasets;
    private final Models models;

    /**
     * What stands around an alarm.
     *
     * @param channels those of the monitor's readings, and then those that its model was fitted on
     * @param model the version that judged the alarm's rows, as {@code name@3}
     * @param recommendedChart whether the monitor has the type of chart that the verdict holds for
     * @param row the score at the alarm's peak, or at its last escalation if that is later
     */
    public record Context(
            List<Dataset.DatasetChannel> channels,
            Map<String, String> units,
            List<String> confounders,
            boolean simulated,
            String model,
            Verdict verdict,
            boolean recommendedChart,
            @Nullable RowScore row,
            @Nullable Instant lastArrival) {}

    AlarmContexts(
            AlarmTable alarms,
            MonitorTable monitors,
            MonitorViews views,
            Setups setups,
            Datasets datasets,
            Models models) {
        this.alarms = alarms;
        this.monitors = monitors;
        this.views = views;
        this.setups = setups;
        this.datasets = datasets;
        this.models = models;
    }

    /** Those of the alarms that exist, by id. */
    public Map<String, Alarm> find(Scope scope, Collection<String> ids) {
        return alarms.find(scope, ids).stream().collect(Collectors.toMap(Alarm::id, Function.identity()));
    }

    /** The open alarms that nobody has acknowledged. */
    public List<Alarm> unanswered(Scope scope) {
        return alarms.unanswered(scope);
    }

    public Context of(Scope scope, Alarm alarm) {
        StoredMonitor monitor = monitors.get(scope, alarm.monitor());
        Instant telling = tellingTime(alarm);
        long time = Times.micros(telling == null ? alarm.start() : telling);
        Setup setup = setups.of(monitor.id()).floorEntry(time).getValue();
        StoredModel model = models.resolve(scope, setup.model().id());
        Dataset readings = datasets.get(scope, monitor.dataset());
        List<Dataset.DatasetChannel> channels = new ArrayList<>(readings.channels());
        models.referenceDataset(scope, model.id())
                .flatMap(id -> datasets.find(scope, id))
                .ifPresent(fitted -> channels.addAll(fitted.channels()));
        Verdict verdict = Verdict.of(model.model().description());
        return new Context(
                channels,
                model.units(),
                ScoreColumns.of(model.model(), true).confounders(),
                readings.simulated(),
                model.ref(),
                verdict,
                verdict.chart().type() == setup.chart().type(),
                telling == null ? null : scoreAt(monitor, time),
                monitor.lastArrival());
    }

    private static @Nullable Instant tellingTime(Alarm alarm) {
        if (alarm.peak() == null) {
            return null;
        }
        return alarm.escalations().stream()
                .map(Alarm.Escalated::time)
                .reduce(alarm.peak().time(), (one, other) -> other.isAfter(one) ? other : one);
    }

    private RowScore scoreAt(StoredMonitor monitor, long time) {
        return views.scores(monitor).atTimes(new long[] {time}).get(0).point().score();
    }
}

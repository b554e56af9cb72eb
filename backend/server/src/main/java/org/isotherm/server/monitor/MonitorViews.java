package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.ModelOutline;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.ChartChoice;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers what the API shows of a monitor. Describing one opens no model, unless its reference has just moved. */
@Component
class MonitorViews {
    private final Setups setups;
    private final AlarmTable alarms;
    private final Datasets datasets;
    private final Models models;
    private final SeriesStore store;

    MonitorViews(Setups setups, AlarmTable alarms, Datasets datasets, Models models, SeriesStore store) {
        this.setups = setups;
        this.alarms = alarms;
        this.datasets = datasets;
        this.models = models;
        this.store = store;
    }

    Monitor describe(StoredMonitor monitor) {
        Setup setup = setups.of(monitor.id()).lastEntry().getValue();
        ModelOutline named = models.outline(monitor.scope(), monitor.modelRef());
        String refusal = refusal(monitor, named, setup);
        ModelOutline model = refusal == null
                ? named
                : models.outline(monitor.scope(), setup.model().id());
        ChartSettings chart = setup.chart().type() == ChartSettings.Type.ADAPTIVE
                        && setup.chart().memory() == null
                ? ChartSettings.adaptive(model.memory())
                : setup.chart();
        MonitorState state = monitor.state();
        Dataset observations = datasets.get(monitor.scope(), monitor.dataset());
        return new Monitor(
                monitor.id(),
                monitor.name(),
                monitor.structure(),
                monitor.modelRef(),
                new Monitor.ModelInUse(
                        model.id(),
                        model.name(),
                        model.version(),
                        model.outputs(),
                        model.confounders(),
                        model.covariates()),
                monitor.dataset(),
                ChartChoice.of(chart),
                setup.rule(),
                monitor.staleAfter(),
                setup.hold(),
                setup.limits(),
                monitor.status(),
                monitor.paused(),
                monitor.openAlarms().size(),
                alarms.unacknowledged(monitor.id()),
                observations.rows(),
                state.lastTime() == null ? null : Micros.instant(state.lastTime()),
                monitor.lastArrival(),
                state.latest(),
                warnings(model, refusal, setup, observations),
                monitor.createdBy(),
                monitor.createdAt());
    }

    /** The columns that the score of the monitor's next row will have. */
    List<String> nextColumns(StoredMonitor monitor) {
        Setup setup = setups.of(monitor.id()).lastEntry().getValue();
        StoredModel model = ModelChoice.of(models, models.resolve(monitor.scope(), monitor.modelRef()), setup)
                .model();
        return ScoreLayout.of(model.model(), setup).names();
    }

    ScoreReader scores(StoredMonitor monitor) {
        Snapshot scores = store.snapshot(monitor.scores());
        return new ScoreReader(
                scores,
                setups.of(monitor.id()),
                setup -> models.resolveHeld(monitor.scope(), setup.model().id()).model());
    }

    /** Why the monitor cannot take up the version that its reference names. Every model has a Hotelling chart. */
    private @Nullable String refusal(StoredMonitor monitor, ModelOutline named, Setup setup) {
        return named.id().equals(setup.model().id()) || setup.chart().type() == ChartSettings.Type.HOTELLING
                ? null
                : ModelChoice.of(models, models.resolve(monitor.scope(), named.id()), setup)
                        .refusal();
    }

    private static List<Monitor.MonitorWarning> warnings(
            ModelOutline model, @Nullable String refusal, Setup setup, Dataset observations) {
        List<Monitor.MonitorWarning> warnings = new ArrayList<>();
        if (refusal != null) {
            warnings.add(new Monitor.MonitorWarning("model-unusable", refusal));
        }
        Set<String> observed = observations.channels().stream()
                .filter(channel -> channel.missing() < observations.rows())
                .map(Dataset.DatasetChannel::name)
                .collect(Collectors.toSet());
        List<String> absent = Stream.of(model.outputs(), model.confounders(), model.covariates())
                .flatMap(List::stream)
                .distinct()
                .filter(channel -> !observed.contains(channel))
                .toList();
        if (observations.rows() > 0 && !absent.isEmpty()) {
            warnings.add(new Monitor.MonitorWarning(
                    "missing-channels",
                    "No observation has had a value for " + String.join(", ", absent) + ", which "
                            + model.ref() + " reads. Check the channels' names."
                            + ModelChannels.noteOnCovariates(model.confounders(), model.covariates(), absent)));
        }
        String unjudged = setup.limits().stream()
                .filter(limit -> limit.basis() == ChannelLimit.Basis.CORRECTED
                        && !model.outputs().contains(limit.channel()))
                .map(limit -> observations.labelOf(limit.channel()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!unjudged.isEmpty()) {
            warnings.add(new Monitor.MonitorWarning(
                    "limit-unused",
                    "The limits on the corrected value of " + unjudged + " are not checked, since " + model.ref()
                            + " has no such output."));
        }
        return warnings;
    }
}

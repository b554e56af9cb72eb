package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.ChartChoice;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.scoring.ScoreColumns;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.springframework.stereotype.Component;

/** Gathers what the API shows of a monitor. */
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
        ModelChoice choice = ModelChoice.of(models, models.resolve(monitor.scope(), monitor.modelRef()), setup);
        StoredModel model = choice.model();
        ScoreColumns columns = ScoreColumns.of(model.model(), true);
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
                        columns.outputs(),
                        columns.confounders(),
                        columns.covariates()),
                monitor.dataset(),
                ChartChoice.of(ControlChart.of(model.model(), setup.chart()).settings()),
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
                warnings(choice, observations),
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
                setup -> models.resolve(monitor.scope(), setup.model().id()).model());
    }

    private static List<Monitor.MonitorWarning> warnings(ModelChoice choice, Dataset observations) {
        List<Monitor.MonitorWarning> warnings = new ArrayList<>();
        if (choice.refusal() != null) {
            warnings.add(new Monitor.MonitorWarning("model-unusable", choice.refusal()));
        }
        List<String> absent = new ArrayList<>(choice.model().model().channels());
        observations.channels().stream()
                .filter(channel -> channel.missing() < observations.rows())
                .forEach(channel -> absent.remove(channel.name()));
        if (observations.rows() > 0 && !absent.isEmpty()) {
            warnings.add(new Monitor.MonitorWarning(
                    "missing-channels",
                    "No observation has had a value for " + String.join(", ", absent) + ", which "
                            + choice.model().ref() + " reads. Check the channels' names."
                            + ModelChannels.noteOnCovariates(choice.model().model(), absent)));
        }
        return warnings;
    }
}

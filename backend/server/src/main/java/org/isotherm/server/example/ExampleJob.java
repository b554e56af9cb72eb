package org.isotherm.server.example;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.job.JobContext;
import org.isotherm.server.job.JobType;
import org.isotherm.server.model.Labels;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.monitor.MonitorStarter;
import org.isotherm.server.report.ReportRequest;
import org.isotherm.server.report.Reports;
import org.isotherm.server.scoring.RunDraft;
import org.isotherm.server.scoring.Runs;
import org.isotherm.server.structure.Structures;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Simulates the bridge, fits its first year with the defaults, and scores both years with the recommended chart and rule.
 * A monitor then watches the same rows, and a report is issued. All appear at once.
 */
@Component
class ExampleJob implements JobType<ExampleJob.Simulation> {
    static final String NAME = "Simulated bridge";
    static final String MODEL = "simulated-bridge";

    private static final Labels LABELS = new Labels(
            MODEL,
            "Simulated data: four natural frequencies, fitted on the first of two years. A small damage begins on "
                    + SimulatedBridge.DAMAGE_START.toString().substring(0, "yyyy-mm-dd".length()) + ".",
            List.of("simulated"));

    /** For the month in which the damage begins. */
    private static final ReportRequest REPORT = new ReportRequest(
            Instant.parse("2022-11-01T00:00:00Z"),
            Instant.parse("2022-12-01T00:00:00Z"),
            "This is an example, in which the simulation adds a small, lasting damage on 2 November. Here an engineer"
                    + " would tell the owner what the alarm means, and what to do: inspect the bridge.",
            "Isotherm’s example",
            null);

    private final Datasets datasets;
    private final Models models;
    private final Runs runs;
    private final MonitorStarter monitors;
    private final Structures structures;
    private final Reports reports;

    ExampleJob(
            Datasets datasets,
            Models models,
            Runs runs,
            MonitorStarter monitors,
            Structures structures,
            Reports reports) {
        this.datasets = datasets;
        this.models = models;
        this.runs = runs;
        this.monitors = monitors;
        this.structures = structures;
        this.reports = reports;
    }

    record Simulation(long seed) {}

    record Example(@Nullable String structure, String dataset, String model, String run, String monitor) {}

    @Override
    public String name() {
        return "example";
    }

    @Override
    public Class<Simulation> requestType() {
        return Simulation.class;
    }

    @Override
    public Class<?> resultType() {
        return Example.class;
    }

    @Override
    public Outcome run(Simulation simulation, JobContext context) {
        RowSource bridge = SimulatedBridge.of(simulation.seed()).source();
        DatasetDraft dataset =
                context.own(datasets.draft(NAME, context.scope().structure(), context.createdBy(), true));
        copy(bridge, dataset);
        FitSettings defaults = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER);
        Model model = Fitter.fit(
                bridge, SimulatedBridge.FIRST_YEAR, defaults, context.progress().part(0, 0.8));
        Verdict verdict = Verdict.of(model.description());
        RunDraft run = context.own(runs.draft(model, verdict.chart(), verdict.rule()));
        Scoring.score(
                model, bridge, RowRanges.all(bridge), true, context.progress().part(0.8, 1), run);
        return () -> {
            String id = dataset.publish().id();
            DataSelection firstYear = new DataSelection(id, null, SimulatedBridge.FIRST_YEAR_END, null, null, null);
            StoredModel stored = models.add(
                    LABELS, model, firstYear, datasets.select(context.scope(), firstYear), context.createdBy());
            String scores =
                    run.publish(stored, datasets.select(context.scope(), DataSelection.all(id)), context.createdBy());
            Caller author = new Caller(context.createdBy(), Role.ANALYST, null, context.scope());
            String monitor = monitors.start("Simulated frequencies", stored.ref(), id, verdict, author);
            reports.issue(
                    structures.get(
                            context.scope(),
                            Objects.requireNonNull(context.scope().structure())),
                    REPORT,
                    author);
            return new Example(context.scope().structure(), id, stored.id(), scores, monitor);
        };
    }

    private static void copy(RowSource bridge, DatasetDraft dataset) {
        List<String> names = SimulatedBridge.CHANNELS;
        dataset.start(
                IntStream.range(0, names.size())
                        .mapToObj(c -> new Channel(names.get(c), SimulatedBridge.UNITS.get(c)))
                        .toList(),
                true);
        for (int block = 0; block < bridge.blocks().size(); block++) {
            dataset.accept(bridge.read(block, names, true));
        }
    }
}

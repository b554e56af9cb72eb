package org.isotherm.server.scoring;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.SeriesWriter;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** A run in the making. Nobody sees it until it is published, and closing it before then leaves nothing behind. */
public final class RunDraft implements Scoring.Sink, AutoCloseable {
    private final ControlChart chart;
    private final ChartedColumns columns;
    private final RunOptions options;
    private final SeriesWriter writer;
    private final RunTally tally;
    private final RunRepository records;
    private @Nullable Long firstTime;
    private @Nullable Long lastTime;

    RunDraft(Model model, boolean timed, RunOptions options, SeriesStore store, RunRepository records) {
        this.chart = ControlChart.of(model, options.chart());
        this.columns = ChartedColumns.ofRun(
                ScoreColumns.of(model, options.explained()), options.chart().type());
        this.options = options;
        this.writer = store.write(columns.names(), columns.scores().differences(), timed);
        this.tally = new RunTally(chart, options.rule(), timed);
        this.records = records;
    }

    /** Whether it takes explained scores: to keep them, or for its chart. */
    boolean needsExplained() {
        return options.explained() || chart.needsResiduals();
    }

    @Override
    public void accept(long firstRow, RowBlock block, BlockScores scores) {
        writer.add(columns.toBlock(block, scores, tally.add(firstRow, block, scores)));
        long[] times = block.times();
        if (times != null && times.length > 0) {
            firstTime = firstTime == null ? Long.valueOf(times[0]) : firstTime;
            lastTime = times[times.length - 1];
        }
    }

    /** Makes the run appear when the caller's transaction commits, and returns its id. */
    public String publish(StoredModel model, SelectedRows rows, String createdBy) {
        tally.finish();
        Dataset dataset = rows.dataset();
        Reference reference = model.model().description().reference();
        Run run = new Run(
                Ids.next(),
                dataset.structure(),
                model.id(),
                model.ref(),
                dataset.id(),
                dataset.name(),
                dataset.simulated(),
                options.leaveOneOut(),
                options.explained(),
                columns.scores().banded(),
                columns.scores().outputs(),
                columns.scores().confounders(),
                columns.scores().covariates(),
                model.units(),
                model.model().description().limit().value(),
                chart.limit(),
                new Run.ReferencePeriod(
                        reference.start(),
                        reference.end(),
                        LeaveOneOut.referenceRows(model, rows).ranges()),
                ChartChoice.of(chart.settings()),
                options.rule(),
                rows.ranges().ranges(),
                firstTime == null ? null : Micros.instant(firstTime),
                lastTime == null ? null : Micros.instant(lastTime),
                rows.ranges().count(),
                tally.unscored(),
                tally.alarms(),
                tally.exceeded(),
                tally.extrapolated(),
                tally.episodes(),
                warnings(model, dataset),
                createdBy,
                Times.now());
        records.save(new RunRecord(run, writer.publish(), tally.keptEpisodes(model.units())));
        return run.id();
    }

    @Override
    public void close() {
        writer.close();
    }

    private List<Warning> warnings(StoredModel model, Dataset dataset) {
        List<Warning> warnings = new ArrayList<>(ModelChannels.warnings(
                model,
                dataset.channels().stream()
                        .map(channel -> dataset.channel(channel.name()))
                        .toList()));
        if (tally.episodes() > RunTally.MOST_EPISODES) {
            warnings.add(new Warning(
                    "many-episodes",
                    "Only the first " + RunTally.MOST_EPISODES
                            + " episodes are listed. A stricter 'rule' gives fewer."));
        }
        return warnings;
    }
}

package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Relation;
import org.isotherm.server.dataset.ChannelChoice;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A monitor's scores: row by row, and summarised for charts. Row numbers are those of its dataset. */
@RestController
@RequestMapping("/api/v1/monitors/{id}")
@Tag(name = "Monitors")
class MonitorScoresController {
    private static final String CHANNELS =
            "The channels are those of a run, and `statistic`, `statisticLimit`, `exceeded`, `held` and `paused` whatever the chart.";
    private static final List<String> CONTROL_CHART = List.of(
            "statistic", "statisticLimit", "exceeded", "paused", "d2", "limit", "alarm", "extrapolated", "at:0");

    private final MonitorTable monitors;
    private final MonitorViews views;
    private final SeriesStore store;

    MonitorScoresController(MonitorTable monitors, MonitorViews views, SeriesStore store) {
        this.monitors = monitors;
        this.views = views;
        this.store = store;
    }

    @GetMapping(path = "/scores", produces = "application/json")
    @Requires(Permission.READ)
    @Operation(summary = "List a monitor's scores; with `Accept: text/csv`, all of them")
    Page<MonitorScore> listMonitorScores(
            @PathVariable String id, @ParameterObject Window window, Paging paging, Scope scope) {
        ScoreReader scores = views.scores(monitors.get(scope, id));
        Range rows = window.rowsOf(scores.snapshot());
        Paging.Rows page =
                paging.rows(rows.from(), rows.to(), scores.snapshot().channels().size());
        reserve(scores, page.from(), page.to());
        return page.of(index -> scores.atRow(page.from() + index));
    }

    /** The paging is accepted and passed over, so that the same address serves both types. */
    @GetMapping(path = "/scores", produces = "text/csv")
    @Requires(Permission.READ)
    @Operation(hidden = true)
    void listMonitorScoresAsCsv(
            @PathVariable String id,
            @ParameterObject Window window,
            Paging unused,
            HttpServletResponse response,
            Scope scope)
            throws IOException {
        exportMonitorScores(id, window, response, scope);
    }

    @GetMapping("/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download a monitor's scores as CSV, whatever the request accepts")
    void exportMonitorScores(
            @PathVariable String id, @ParameterObject Window window, HttpServletResponse response, Scope scope)
            throws IOException {
        StoredMonitor monitor = monitors.get(scope, id);
        ScoreReader scores = views.scores(monitor);
        Range rows = window.rowsOf(scores.snapshot());
        reserve(scores, rows.from(), rows.to());
        scores.writeCsv(new CsvWriter(Downloads.csv(response, monitor.name() + " scores")), rows);
    }

    @GetMapping("/chart")
    @Requires(Permission.READ)
    @Operation(
            summary = "Get any stretch of a monitor's control chart in a bounded number of points",
            description = CHANNELS)
    Chart getMonitorChart(
            @PathVariable String id,
            ChannelChoice choice,
            @ParameterObject Window window,
            @RequestParam(defaultValue = "1000") int points,
            Scope scope) {
        StoredMonitor monitor = monitors.get(scope, id);
        Snapshot scores = store.snapshot(monitor.scores());
        if (scores.channels().containsAll(choice.names(scores.channels()))) {
            return Chart.of(scores, channels(choice, scores), window, points);
        }
        // After a change of model or chart, or an upgrade, a column is stored only from the next row on.
        List<String> coming = views.nextColumns(monitor);
        List<String> asked = choice.names(
                Stream.concat(scores.channels().stream(), coming.stream()).toList());
        List<String> stored = asked.stream()
                .filter(name -> scores.channels().contains(name) || !coming.contains(name))
                .toList();
        return Chart.of(scores, stored, window, points).withChannels(asked);
    }

    @GetMapping("/relation")
    @Requires(Permission.READ)
    @Operation(summary = "Get a bounded summary of a monitor's scores against the confounder", description = CHANNELS)
    Relation getMonitorRelation(
            @PathVariable String id,
            @RequestParam(defaultValue = "at:0") String against,
            ChannelChoice choice,
            @ParameterObject Window window,
            @RequestParam(defaultValue = "60") int bins,
            @RequestParam(defaultValue = "2000") int points,
            Scope scope) {
        Snapshot scores = store.snapshot(monitors.get(scope, id).scores());
        return Relation.of(scores, against, channels(choice, scores), window, bins, points);
    }

    private static void reserve(ScoreReader scores, long from, long to) {
        scores.openLatestModel();
        Snapshot rows = scores.snapshot();
        Work.reserveUpTo(rows.bytesToRead(from, to, rows.channels().size()));
    }

    private static List<String> channels(ChannelChoice choice, Snapshot scores) {
        return choice.channels().isEmpty() ? CONTROL_CHART : choice.among(scores);
    }
}

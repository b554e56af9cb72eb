package org.isotherm.server.scoring;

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
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A run's scores: row by row, and summarised for charts. Row numbers are those of the dataset. */
@RestController
@RequestMapping("/api/v1/runs/{id}")
@Tag(name = "Scoring")
class RunRowsController {
    private static final String CHANNELS = "The channels are `d2`, `dof`, `limit`, `alarm`, `extrapolated`, `at:0` and"
            + " so on for the confounders, `imputed:` before a covariate's name, and `observed:`, `expected:`, `band:`,"
            + " `difference:` or `contribution:` before an output's. A MEWMA or adaptive chart adds `statistic`,"
            + " `statisticLimit` and `exceeded`, and an adaptive one `drift`.";
    private static final List<String> CONTROL_CHART = List.of("d2", "limit", "alarm", "extrapolated", "at:0");

    private final Runs runs;

    RunRowsController(Runs runs) {
        this.runs = runs;
    }

    @GetMapping("/rows")
    @Requires(Permission.READ)
    @Operation(summary = "List a run's scores; with `Accept: text/csv`, all of them")
    Page<ChartedScore> listRunRows(@PathVariable String id, Window window, Paging paging, Scope scope) {
        RunRows rows = runs.open(scope, id);
        Range range = rows.positions(window);
        return rows.page(
                paging.rows(range.from(), range.to(), rows.scores().channels().size()));
    }

    @GetMapping(path = "/rows", produces = "text/csv")
    @Requires(Permission.READ)
    @Operation(hidden = true)
    void listRunRowsAsCsv(
            @PathVariable String id, Window window, Paging unused, HttpServletResponse response, Scope scope)
            throws IOException {
        exportRun(id, window, response, scope);
    }

    @GetMapping("/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download a run's scores as CSV, whatever the request accepts")
    void exportRun(@PathVariable String id, Window window, HttpServletResponse response, Scope scope)
            throws IOException {
        RunRows rows = runs.open(scope, id);
        Range range = rows.positions(window);
        CsvWriter csv = new CsvWriter(Downloads.csv(response, rows.run().datasetName() + " scores"));
        rows.writeCsv(csv, range);
    }

    @GetMapping("/chart")
    @Requires(Permission.READ)
    @Operation(summary = "Get any stretch of a run in a bounded number of points", description = CHANNELS)
    Chart getRunChart(
            @PathVariable String id,
            ChannelChoice choice,
            Window window,
            @RequestParam(defaultValue = "1000") int points,
            Scope scope) {
        RunRows rows = runs.open(scope, id);
        return rows.chart(channels(choice, rows), window, points);
    }

    @GetMapping("/relation")
    @Requires(Permission.READ)
    @Operation(summary = "Get a bounded summary of a run's scores against the confounder", description = CHANNELS)
    Relation getRunRelation(
            @PathVariable String id,
            @RequestParam(defaultValue = "at:0") String against,
            ChannelChoice choice,
            Window window,
            @RequestParam(defaultValue = "60") int bins,
            @RequestParam(defaultValue = "2000") int points,
            Scope scope) {
        RunRows rows = runs.open(scope, id);
        return rows.relation(against, channels(choice, rows), window, bins, points);
    }

    private static List<String> channels(ChannelChoice choice, RunRows rows) {
        return choice.channels().isEmpty()
                ? Stream.concat(CONTROL_CHART.stream(), rows.run().columns().chart().stream())
                        .toList()
                : choice.among(rows.scores());
    }
}

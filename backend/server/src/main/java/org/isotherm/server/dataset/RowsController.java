package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.Channel;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.formats.parquet.ParquetWriter;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.chart.Relation;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes by which rows go out: as pages, as files, and reduced for charts. */
@RestController
@RequestMapping("/api/v1/datasets/{id}")
@Tag(name = "Datasets")
class RowsController {

    private static final String PARQUET = "application/vnd.apache.parquet";

    private final Datasets datasets;

    record DatasetRow(long row, @Nullable Instant time, Map<String, @Nullable Double> values) {}

    RowsController(Datasets datasets) {
        this.datasets = datasets;
    }

    @GetMapping(path = "/rows", produces = "application/json")
    @Requires(Permission.READ)
    @Operation(summary = "List rows; with `Accept: text/csv`, all of them as one file")
    Page<DatasetRow> listDatasetRows(
            @PathVariable String id,
            Window window,
            ChannelChoice choice,
            ValueChoice version,
            Paging paging,
            Scope scope) {
        Snapshot snapshot = version.of(datasets.snapshot(scope, id));
        List<String> channels = choice.among(snapshot);
        Range range = window.rowsOf(snapshot);
        Paging.Rows page = paging.rows(range.from(), range.to(), channels.size() + 1);
        RowBlock block = snapshot.read(page.from(), page.to(), channels);
        long[] times = block.times();
        return page.of(row -> {
            Map<String, @Nullable Double> values = new LinkedHashMap<>();
            for (int column = 0; column < channels.size(); column++) {
                double value = block.columns()[column][row];
                values.put(channels.get(column), Double.isNaN(value) ? null : value);
            }
            return new DatasetRow(page.from() + row, times == null ? null : Micros.instant(times[row]), values);
        });
    }

    /** The paging is accepted and passed over, so that the same address serves both types. */
    @GetMapping(path = "/rows", produces = "text/csv")
    @Requires(Permission.READ)
    @Operation(hidden = true)
    void listDatasetRowsAsCsv(
            @PathVariable String id,
            Window window,
            ChannelChoice choice,
            ValueChoice version,
            Paging unused,
            HttpServletResponse response,
            Scope scope)
            throws IOException {
        exportDataset(id, window, choice, version, false, "csv", response, scope);
    }

    @GetMapping("/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download rows as CSV or Parquet, whatever the request accepts")
    @ApiResponse(
            responseCode = "200",
            description = "The rows",
            content = {@Content(mediaType = "text/csv"), @Content(mediaType = PARQUET)})
    void exportDataset(
            @PathVariable String id,
            Window window,
            ChannelChoice choice,
            ValueChoice version,
            @Parameter(description = "Adds a second line with the units") @RequestParam(defaultValue = "false")
                    boolean units,
            @Parameter(
                            description = "Parquet always has the units, in its metadata",
                            schema = @Schema(allowableValues = {"csv", "parquet"}))
                    @RequestParam(defaultValue = "csv")
                    String format,
            HttpServletResponse response,
            Scope scope)
            throws IOException {
        Snapshot snapshot = version.of(datasets.snapshot(scope, id));
        List<String> channels = choice.among(snapshot);
        Range range = window.rowsOf(snapshot);
        Dataset dataset = datasets.get(scope, id);
        if (format.equalsIgnoreCase("parquet")) {
            long rows = range.to() - range.from();
            Work.reserveUpTo(
                    Footprint.reading(snapshot, channels.size()) + ParquetWriter.memory(rows, channels.size()));
            ParquetWriter parquet = new ParquetWriter(
                    Downloads.file(response, dataset.name() + ".parquet", PARQUET),
                    channels.stream().map(dataset::channel).toList(),
                    snapshot.timed(),
                    rows);
            for (RowBlock block : snapshot.stream(range.from(), range.to(), channels)) {
                parquet.rows(block);
            }
            parquet.finish();
            return;
        }
        if (!format.equalsIgnoreCase("csv")) {
            throw new UnusableInputException("The format must be csv or parquet.");
        }
        List<Channel> columns = new ArrayList<>();
        if (snapshot.timed()) {
            columns.add(new Channel("time", null));
        }
        channels.forEach(name -> columns.add(dataset.channel(name)));
        CsvWriter csv = new CsvWriter(Downloads.csv(response, dataset.name()));
        csv.header(columns.stream().map(Channel::name).toList());
        if (units) {
            csv.units(columns);
        }
        for (RowBlock block : snapshot.stream(range.from(), range.to(), channels)) {
            csv.rows(block);
        }
        csv.flush();
    }

    @GetMapping("/chart")
    @Requires(Permission.READ)
    @Operation(summary = "Reduce any stretch to a bounded number of buckets, keeping extremes and gaps")
    Chart chartDataset(
            @PathVariable String id,
            Window window,
            ChannelChoice choice,
            ValueChoice version,
            @Parameter(description = "The most buckets") @RequestParam(defaultValue = "1000") int points,
            Scope scope) {
        Snapshot snapshot = version.of(datasets.snapshot(scope, id));
        return Chart.of(snapshot, choice.among(snapshot), window, points);
    }

    @GetMapping("/relation")
    @Requires(Permission.READ)
    @Operation(summary = "Summarise channels against another, such as outputs against the confounder")
    Relation relateDataset(
            @PathVariable String id,
            @Parameter(description = "The channel on the horizontal axis") @RequestParam String against,
            Window window,
            ChannelChoice choice,
            ValueChoice version,
            @RequestParam(defaultValue = "60") int bins,
            @Parameter(description = "The most rows in the sample") @RequestParam(defaultValue = "2000") int points,
            Scope scope) {
        Snapshot snapshot = version.of(datasets.snapshot(scope, id));
        return Relation.of(snapshot, against, choice.among(snapshot), window, bins, points);
    }
}

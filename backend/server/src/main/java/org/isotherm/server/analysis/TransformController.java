package org.isotherm.server.analysis;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isotherm.core.analysis.Transform;
import org.isotherm.core.analysis.Transformer;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.intake.RowBodies;
import org.isotherm.server.intake.RowsBody;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Words;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** Transforms a dataset's rows or a request's with a model, and stores nothing. */
@RestController
@RequestMapping("/api/v1/models/{ref}/transform")
@Tag(name = "Analysis")
class TransformController {
    static final String SEVERAL =
            "With several confounders each row is judged at all of them, and `at` needs a value for each.";

    private final Models models;
    private final Inputs inputs;
    private final RowBodies bodies;
    private final JsonMapper json;

    TransformController(Models models, Inputs inputs, RowBodies bodies, JsonMapper json) {
        this.models = models;
        this.inputs = inputs;
        this.bodies = bodies;
        this.json = json;
    }

    record Transformed(
            String model,
            List<Warning> warnings,

            @ArraySchema(schema = @Schema(implementation = TransformedRow.class))
            Iterator<TransformedRow> results) {}

    @GetMapping
    @Requires(Permission.READ)
    @Operation(
            summary =
                    "List the scores, normalised outputs or reconstruction of a dataset's rows; with `Accept: text/csv`, all of them",
            description = SEVERAL)
    Page<TransformedRow> listTransformedRows(
            @PathVariable String ref,
            @RequestParam String dataset,
            @ParameterObject Transform transform,
            Window window,
            Paging paging,
            Scope scope) {
        StoredModel stored = models.resolve(scope, ref);
        Transformer transformer = Transformer.of(stored.model(), transform);
        Snapshot snapshot =
                inputs.rows(scope, stored, DataSelection.all(dataset)).snapshot();
        RowRanges.Range range = window.rowsOf(snapshot);
        List<String> columns = transformer.columns();
        Paging.Rows page = paging.rows(range.from(), range.to(), columns.size());
        long count = page.to() - page.from();
        Work.reserveUpTo(AnalysisMemory.toScore(stored, snapshot, count)
                + AnalysisMemory.toTransform(stored, count)
                + Double.BYTES * count * columns.size());
        NavigableMap<Long, RowBlock> blocks = new TreeMap<>();
        transformer.apply(
                snapshot,
                RowRanges.of(page.from(), page.to()),
                Progress.NONE,
                (firstRow, original, values) -> blocks.put(firstRow, values));
        return page.of(index -> {
            Map.Entry<Long, RowBlock> block = Objects.requireNonNull(blocks.floorEntry(page.from() + index));
            return TransformedRow.of(
                    block.getKey(), block.getValue(), (int) (page.from() + index - block.getKey()), columns);
        });
    }

    @GetMapping(produces = "text/csv")
    @Requires(Permission.READ)
    @Operation(hidden = true)
    void listTransformedRowsAsCsv(
            @PathVariable String ref,
            @RequestParam String dataset,
            @ParameterObject Transform transform,
            Window window,
            Paging unused,
            HttpServletResponse response,
            Scope scope)
            throws IOException {
        exportTransformedRows(ref, dataset, transform, window, response, scope);
    }

    @GetMapping("/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download the same as CSV, whatever the request accepts", description = SEVERAL)
    void exportTransformedRows(
            @PathVariable String ref,
            @RequestParam String dataset,
            @ParameterObject Transform transform,
            Window window,
            HttpServletResponse response,
            Scope scope)
            throws IOException {
        StoredModel stored = models.resolve(scope, ref);
        Transformer transformer = Transformer.of(stored.model(), transform);
        SelectedRows rows = inputs.rows(scope, stored, DataSelection.all(dataset));
        RowRanges chosen = new RowRanges(List.of(window.rowsOf(rows.snapshot())));
        Work.reserveUpTo(AnalysisMemory.toScore(stored, rows.snapshot(), chosen.count())
                + AnalysisMemory.toTransform(stored, chosen.count()));
        CsvWriter csv = startCsv(
                response,
                rows.dataset().name() + " " + inWords(transform),
                transformer,
                rows.snapshot().timed());
        try {
            transformer.apply(rows.snapshot(), chosen, Progress.NONE, (firstRow, original, values) -> {
                try {
                    csv.rows(values);
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            });
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
        csv.flush();
    }

    @PostMapping
    @Requires(Permission.READ)
    @Operation(summary = "Transform rows or a file, in the order given", description = SEVERAL)
    @RowsBody
    @ApiResponse(
            responseCode = "200",
            description = "The values of each row",
            content = {
                @Content(mediaType = "application/json", schema = @Schema(implementation = Transformed.class)),
                @Content(mediaType = "text/csv")
            })
    void transformRows(
            @PathVariable String ref,
            @ParameterObject Transform transform,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            HttpServletResponse response,
            Caller caller)
            throws IOException {
        Supplier<StoredModel> found = models.resolveLater(caller.scope(), ref);
        try (IncomingRows rows = bodies.receive(Body.of(request, caller), options)) {
            RowBatch batch = rows.asGiven();
            StoredModel stored = found.get();
            Transformer transformer = Transformer.of(stored.model(), transform);
            SentTransforms sent = new SentTransforms(stored, transformer, batch);
            if (Downloads.wantsCsv(request)) {
                sent.writeTo(startCsv(response, "transformed", transformer, sent.timed()));
            } else {
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                json.writeValue(response.getOutputStream(), new Transformed(stored.id(), sent.warnings(), sent.rows()));
            }
        }
    }

    /** Tells the files of one dataset apart, such as "transformed normalised at -5.0". */
    private static String inWords(Transform transform) {
        StringJoiner words = new StringJoiner(" ").add("transformed");
        Optional.ofNullable(transform.pca()).map(Words::of).ifPresent(words::add);
        Optional.ofNullable(transform.type()).map(Words::of).ifPresent(words::add);
        Optional.ofNullable(transform.dropped()).ifPresent(dropped -> words.add("without " + dropped));
        Optional.ofNullable(transform.at()).ifPresent(at -> at.forEach(value -> words.add("at " + value)));
        return words.toString();
    }

    private static CsvWriter startCsv(HttpServletResponse response, String name, Transformer transformer, boolean timed)
            throws IOException {
        CsvWriter csv = new CsvWriter(Downloads.csv(response, name));
        csv.header(Stream.concat(timed ? Stream.of("time") : Stream.empty(), transformer.columns().stream())
                .toList());
        return csv;
    }
}

package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.dataset.AppendChoice;
import org.isotherm.server.dataset.AppendOptions;
import org.isotherm.server.dataset.Appended;
import org.isotherm.server.dataset.Appender;
import org.isotherm.server.dataset.Arrival;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.intake.RowsBody;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.ScoreColumns;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

/** The route by which rows reach a monitor. It appends them to its dataset, which calls {@link Intake}. */
@RestController
@Tag(name = "Monitors")
class ObservationController {
    /** Up to here the results keep the order of the request. Beyond it, looking them up that way could take hours. */
    private static final int MOST_ROWS_IN_GIVEN_ORDER = 10_000;

    /** About how many values of the results are in memory at a time. */
    private static final int SLICE_VALUES = 50_000;

    private final MonitorTable monitors;
    private final MonitorViews views;
    private final Appender appender;
    private final Uploads uploads;
    private final Models models;
    private final JsonMapper json;

    /** {@code results} has the stored score of each row sent, duplicates too. */
    record Observed(
            long added,
            long duplicates,
            long conflicts,
            List<Appended.Conflict> firstConflicts,
            List<ReadWarning> warnings,

            @ArraySchema(schema = @Schema(implementation = MonitorScore.class))
            Iterator<MonitorScore> results) {}

    ObservationController(
            MonitorTable monitors,
            MonitorViews views,
            Appender appender,
            Uploads uploads,
            Models models,
            JsonMapper json) {
        this.monitors = monitors;
        this.views = views;
        this.appender = appender;
        this.uploads = uploads;
        this.models = models;
        this.json = json;
    }

    @PostMapping("/api/v1/monitors/{id}/observations")
    @Requires(value = Permission.INGEST, monitor = "id")
    @Operation(summary = "Store and score rows or a file; safe to repeat")
    @RowsBody
    @ApiResponse(
            responseCode = "200",
            description = "The rows are stored",
            content = @Content(schema = @Schema(implementation = Observed.class)))
    void observe(
            @PathVariable String id,
            @Parameter(description = "Whether to answer with the scores") @RequestParam(defaultValue = "true")
                    boolean results,
            AppendChoice choice,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            HttpServletResponse response,
            Caller caller)
            throws IOException {
        StoredMonitor monitor = monitors.get(caller.scope(), id);
        AppendOptions how = choice.options(request, null);
        try (IncomingRows rows =
                appender.receive(monitor.scope(), monitor.dataset(), choice.body(request, caller), how)) {
            RowBatch sorted = rows.inTimeOrder();
            RowBatch answered = results && sorted.rows() <= MOST_ROWS_IN_GIVEN_ORDER ? rows.asGiven() : sorted;
            Function<@Nullable Consumer<Appended>, Appended> append = alongside -> appender.append(
                    monitor.scope(),
                    monitor.dataset(),
                    new Arrival(rows, sorted, how, caller, false),
                    () -> bytesToScore(monitor, sorted),
                    alongside);
            Function<Appended, Observed> answer = appended -> new Observed(
                    appended.added(),
                    appended.duplicates(),
                    appended.conflicts(),
                    appended.firstConflicts(),
                    appended.warnings(),
                    results ? scoresOf(answered, views.scores(monitor)) : Collections.emptyIterator());
            if (!results || !how.dryRun()) {
                Observed observed = answer.apply(append.apply(null));
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                json.writeValue(response.getOutputStream(), observed);
                return;
            }
            // The scores exist only in the transaction, which must not wait for a slow reader.
            Path spooled = uploads.limits().scratch().resolve("answer-" + UUID.randomUUID());
            try {
                Appended unused = append.apply(appended -> json.writeValue(spooled, answer.apply(appended)));
                response.setContentType(MediaType.APPLICATION_JSON_VALUE);
                Files.copy(spooled, response.getOutputStream());
            } finally {
                Files.deleteIfExists(spooled);
            }
        }
    }

    /** A row's scores are several times as wide as the model, however few channels were sent. */
    private long bytesToScore(StoredMonitor monitor, RowBatch batch) {
        StoredModel model = models.resolveHeld(monitor.scope(), monitor.modelRef());
        int width = ScoreColumns.of(model.model(), true).width();
        return Footprint.rewriting(batch.rows(), width) + model.model().growthBy(batch.rows());
    }

    private static Iterator<MonitorScore> scoresOf(RowBatch batch, ScoreReader reader) {
        int slice = Math.max(1, SLICE_VALUES / reader.snapshot().channels().size());
        // Two streams, since a stream's iterator holds all that one flatMap step gives.
        Iterator<long[]> slices = StreamSupport.stream(batch.blocks().spliterator(), false)
                .map(block -> Objects.requireNonNull(block.times()))
                .flatMap(times -> IntStream.iterate(0, from -> from < times.length, from -> from + slice)
                        .mapToObj(from -> Arrays.copyOfRange(times, from, Math.min(times.length, from + slice))))
                .iterator();
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(slices, Spliterator.ORDERED), false)
                .flatMap(times -> reader.atTimes(times).stream())
                .iterator();
    }
}

package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import org.isotherm.formats.Preview;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.formats.read.DataFiles;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.RowsBody;
import org.isotherm.server.intake.Upload;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes by which rows come in. */
@RestController
@RequestMapping("/api/v1/datasets")
@Tag(name = "Datasets")
class UploadController {
    private static final String BYTES = "application/octet-stream";
    private static final String FILE = "The file, as the raw body of any type or as the multipart part `file`";
    private static final int MOST_PREVIEW_ROWS = 200;

    private final Datasets datasets;
    private final Structures structures;
    private final Appender appender;
    private final Uploads uploads;

    UploadController(Datasets datasets, Structures structures, Appender appender, Uploads uploads) {
        this.datasets = datasets;
        this.structures = structures;
        this.appender = appender;
        this.uploads = uploads;
    }

    @PostMapping
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Store a file as a new dataset")
    @RequestBody(
            description = FILE,
            content = @Content(mediaType = BYTES, schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(responseCode = "201", description = "The dataset, once it is stored")
    ResponseEntity<Dataset> uploadDataset(
            @Parameter(description = "By default the multipart file's name") @RequestParam(required = false) @Nullable
                    String name,
            @Parameter(description = "The id of its structure; by default none, or a limited caller's only one")
                    @RequestParam(required = false)
                    @Nullable
                    String structure,
            @Parameter(description = "Marks made-up data") @RequestParam(defaultValue = "false") boolean simulated,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            Caller caller)
            throws IOException {
        String given = name == null ? null : Names.ofDataset(name);
        String place = structures.placeFor(caller.scope(), structure);
        try (Upload upload = uploads.begin(Body.of(request, caller));
                DatasetDraft draft =
                        datasets.draft(given == null ? nameOf(upload) : given, place, caller.name(), simulated)) {
            ReadResult read = upload.read(file -> readInto(draft, file, options));
            read.warnings().forEach(draft::warn);
            draft.setSource(RememberedReading.of(options, read));
            Dataset dataset = datasets.publish(draft, caller);
            return ResponseEntity.created(URI.create("/api/v1/datasets/" + dataset.id()))
                    .body(dataset);
        }
    }

    @PostMapping("/preview")
    @Requires(Permission.READ)
    @Operation(summary = "Show how a file would be read, without storing it")
    @RequestBody(
            description = FILE,
            content = @Content(mediaType = BYTES, schema = @Schema(type = "string", format = "binary")))
    Preview previewFile(
            @Parameter(description = "The body is only the start of the file") @RequestParam(defaultValue = "false")
                    boolean partial,
            @Parameter(description = "The rows to show") @RequestParam(defaultValue = "20") int rows,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            Caller caller)
            throws IOException {
        requireFewRows(rows);
        try (Upload upload = uploads.receive(Body.of(request, caller))) {
            return upload.read(file -> DataFiles.preview(file.whole(), options, uploads.limits(), partial, rows));
        }
    }

    @PostMapping("/{id}/preview")
    @Requires(Permission.READ)
    @Operation(summary = "Show how an append to this dataset would read a file, without storing it")
    @RequestBody(
            description = FILE,
            content = @Content(mediaType = BYTES, schema = @Schema(type = "string", format = "binary")))
    Preview previewAppend(
            @PathVariable String id,
            @Parameter(description = "The body is only the start of the file") @RequestParam(defaultValue = "false")
                    boolean partial,
            @Parameter(description = "The rows to show") @RequestParam(defaultValue = "20") int rows,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            Caller caller)
            throws IOException {
        datasets.get(caller.scope(), id);
        requireFewRows(rows);
        RememberedReading reading = appender.reading(caller.scope(), id, AppendChoice.query(request));
        Preview preview;
        try (Upload upload = uploads.receive(Body.of(request, caller))) {
            preview = upload.read(file -> reading.preview(file, uploads.limits(), partial, rows));
        }
        return reading.mended(preview);
    }

    @PostMapping("/{id}/rows")
    @Requires(Permission.INGEST)
    @Operation(summary = "Append rows: all or none, and safe to repeat")
    @RowsBody
    Appended appendRows(
            @PathVariable String id,
            @Parameter(description = "The first row's number, in a dataset without times")
                    @RequestParam(required = false)
                    @Nullable
                    Long fromRow,
            AppendChoice choice,
            @ParameterObject ReadOptions options,
            HttpServletRequest request,
            Caller caller)
            throws IOException {
        return appender.append(id, choice.body(request, caller), choice.options(request, fromRow));
    }

    private ReadResult readInto(DatasetDraft draft, ArrivingFile file, ReadOptions options) throws IOException {
        try {
            return DataFiles.read(file, options, uploads.limits(), draft);
        } catch (IOException | RuntimeException failure) {
            draft.close();
            throw failure;
        }
    }

    private static void requireFewRows(int rows) {
        if (rows < 1 || rows > MOST_PREVIEW_ROWS) {
            throw ApiException.malformed("'rows' must be from 1 to " + MOST_PREVIEW_ROWS + ".");
        }
    }

    private static String nameOf(Upload upload) {
        String fileName = upload.fileName();
        return fileName != null && StringUtils.hasText(fileName) ? fileName : "Untitled";
    }
}

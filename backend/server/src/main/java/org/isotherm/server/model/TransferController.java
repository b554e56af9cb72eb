package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.isotherm.core.analysis.Findings;
import org.isotherm.core.model.ModelFile;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.intake.Body;
import org.isotherm.server.intake.Upload;
import org.isotherm.server.intake.Uploads;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Exports a model as one file, and imports such a file. */
@RestController
@RequestMapping("/api/v1/models")
@Tag(name = "Models")
class TransferController {
    private static final String BYTES = "application/octet-stream";

    /** A file is held so many times over while it is checked and stored. */
    private static final int COPIES = 5;

    /** PostgreSQL takes less than 1 GiB. */
    private static final long LARGEST_STORABLE = 1_000_000_000;

    private final Models models;
    private final Datasets datasets;
    private final Structures structures;
    private final ModelFiles files;
    private final ModelFindings findings;
    private final Uploads uploads;
    private final long largestFile;
    private final TransactionTemplate transaction;
    private final AuditLog audit;

    TransferController(
            Models models,
            Datasets datasets,
            Structures structures,
            ModelFiles files,
            ModelFindings findings,
            Uploads uploads,
            Budget budget,
            TransactionTemplate transaction,
            AuditLog audit) {
        this.models = models;
        this.datasets = datasets;
        this.structures = structures;
        this.files = files;
        this.findings = findings;
        this.uploads = uploads;
        this.largestFile = Math.min(budget.largest() / COPIES, LARGEST_STORABLE);
        this.transaction = transaction;
        this.audit = audit;
    }

    @GetMapping("/{ref}/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download a model with its findings as one self-contained file")
    @ApiResponse(responseCode = "200", description = "The file", content = @Content(mediaType = BYTES))
    void exportModel(@PathVariable String ref, HttpServletResponse response, Scope scope) throws IOException {
        ModelRecord record = models.record(scope, ref);
        Work.reserveUpTo(files.bytesToRead(record) + findings.bytesToRead(record.id()));
        byte[] file = ModelFile.withTexts(
                files.bytes(record), StoredJson.write(FileMetadata.of(record)), findings.entries(record.id()));
        response.setContentLength(file.length);
        Downloads.file(response, record.name() + "-v" + record.version() + ".isotherm", BYTES)
                .write(file);
    }

    @PostMapping("/import")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Import a model file as the next version of its own name, or of `name`")
    @RequestBody(content = @Content(mediaType = BYTES, schema = @Schema(type = "string", format = "binary")))
    @ApiResponse(responseCode = "201", description = "The model")
    ResponseEntity<ModelView> importModel(
            @RequestParam(required = false) @Nullable String name,
            @Parameter(description = "The id of its structure; by default none, or a limited caller's only one")
                    @RequestParam(required = false)
                    @Nullable
                    String structure,
            HttpServletRequest request,
            Caller caller)
            throws IOException {
        String place = structures.placeFor(caller.scope(), structure);
        String refusal =
                "With its memory (-Xmx), this server can import model files of up to " + largestFile + " bytes.";
        try (Upload upload = uploads.receive(Body.of(request, caller), largestFile, refusal)) {
            Work.reserve(COPIES * upload.size());
            ModelFile file = ModelFile.read(Files.readAllBytes(upload.path()));
            FileMetadata metadata = FileMetadata.read(file.metadata());
            Labels labels = Labels.of(name == null ? metadata.name() : name, metadata.description(), metadata.tags());
            Map<String, String> entries = Findings.of(file).entries();
            String id = Objects.requireNonNull(transaction.execute(status -> {
                StoredModel stored = models.add(
                        labels,
                        place,
                        file.model(),
                        originIn(place, metadata.origin(), caller),
                        ModelRecord.Arrival.IMPORTED,
                        caller.name());
                findings.keep(stored, entries);
                audit.record(caller, "model.import", stored.id(), stored.ref());
                return stored.id();
            }));
            return ResponseEntity.created(URI.create("/api/v1/models/" + id)).body(models.view(caller.scope(), id));
        }
    }

    /** Without the data behind the model, if the caller knows those to lie in another structure. */
    private Origin originIn(@Nullable String structure, Origin origin, Caller caller) {
        return Optional.ofNullable(origin.provenance())
                .flatMap(provenance ->
                        datasets.find(caller.scope(), provenance.dataset().id()))
                .filter(data -> structure != null && !structure.equals(data.structure()))
                .map(data -> origin.withoutData())
                .orElse(origin);
    }
}

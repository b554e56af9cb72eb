package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.model.Model;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.Structures;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Shares a model by copying it, so that neither structure can see, steer or block anything of the other's later. */
@RestController
@Tag(name = "Models")
class ShareController {
    private final Models models;
    private final ModelFiles files;
    private final Structures structures;
    private final TransactionTemplate transaction;
    private final AuditLog audit;

    record ShareRequest(
            @Schema(description = "The id of the structure that gets the copy") @NotBlank
            String structure,

            @Schema(description = "The model's own unless given; a name that exists there gets its next version")
            @Nullable
            String name) {}

    ShareController(
            Models models, ModelFiles files, Structures structures, TransactionTemplate transaction, AuditLog audit) {
        this.models = models;
        this.files = files;
        this.structures = structures;
        this.transaction = transaction;
        this.audit = audit;
    }

    @PostMapping("/api/v1/models/{ref}/share")
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Give another structure a copy of a version, without its provenance, findings and labels")
    ResponseEntity<ModelView> shareModel(
            @PathVariable String ref, @Valid @RequestBody ShareRequest request, Caller caller) {
        ModelRecord original = models.record(caller.scope(), ref);
        original.requirePublished();
        String to = structures
                .find(caller.scope(), request.structure())
                .orElseThrow(() -> ApiException.unusable("There is no structure '" + request.structure() + "'."))
                .id();
        if (to.equals(original.structure())) {
            throw ApiException.unusable(original.ref() + " belongs to that 'structure' already.");
        }
        Origin origin = original.origin().withoutData();
        Labels labels = Labels.of(
                Objects.requireNonNullElse(request.name(), original.name()),
                "A shared copy.",
                origin.simulated() ? List.of("simulated") : List.of());
        Model model = files.open(original).model();
        Work.reserveUpTo(files.bytesToRead(original));
        String id = Objects.requireNonNull(transaction.execute(status -> {
            StoredModel copy = models.add(labels, to, model, origin, ModelRecord.Arrival.IMPORTED, caller.name());
            audit.record(caller, "model.share", original.id(), original.ref() + " as " + copy.ref() + " in " + to);
            return copy.id();
        }));
        return ResponseEntity.created(URI.create("/api/v1/models/" + id)).body(models.view(caller.scope(), id));
    }
}

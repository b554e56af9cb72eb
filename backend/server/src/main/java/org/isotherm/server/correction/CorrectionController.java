package org.isotherm.server.correction;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that make, list and undo a dataset's corrections. */
@RestController
@RequestMapping("/api/v1/datasets/{id}/corrections")
@Tag(name = "Datasets")
class CorrectionController {
    private final Datasets datasets;
    private final Corrections corrections;

    CorrectionController(Datasets datasets, Corrections corrections) {
        this.datasets = datasets;
        this.corrections = corrections;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Mark a channel's period invalid, add an offset to it, or replace its values")
    CorrectionEntry correctDataset(@PathVariable String id, @RequestBody CorrectionRequest request, Caller caller) {
        return corrections.add(id, request, caller);
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List a dataset's corrections, in the order in which they were made and are applied")
    Page<CorrectionEntry> listCorrections(
            @PathVariable String id,
            @Parameter(description = "Lists those that have been undone instead") @RequestParam(defaultValue = "false")
                    boolean undone,
            Paging paging,
            Scope scope) {
        return paging.page(corrections.of(datasets.get(scope, id).id()).stream()
                .filter(entry -> (entry.undoneAt() != null) == undone)
                .skip(paging.offset())
                .toList());
    }

    @DeleteMapping("/{correction}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Undo a correction")
    void undoCorrection(@PathVariable String id, @PathVariable String correction, Caller caller) {
        corrections.undo(id, correction, caller);
    }
}

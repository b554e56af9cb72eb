package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list, describe, rename and delete datasets. */
@RestController
@RequestMapping("/api/v1/datasets")
@Tag(name = "Datasets")
class DatasetController {
    private final Datasets datasets;

    /** {@code dismissWarnings} has the codes of warnings to remove. */
    record DatasetChange(
            @Nullable String name,
            @Nullable List<@Nullable ChannelChange> channels,
            @Nullable List<String> dismissWarnings) {}

    DatasetController(Datasets datasets) {
        this.datasets = datasets;
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List datasets, newest first")
    Page<Dataset> listDatasets(
            @Parameter(description = "Part of the name, in any case") @RequestParam(defaultValue = "") String search,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        return datasets.search(choice.within(scope), search.strip(), paging);
    }

    @GetMapping("/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Describe a dataset and its channels")
    Dataset getDataset(@PathVariable String id, Scope scope) {
        return datasets.describe(scope, id);
    }

    @PatchMapping("/{id}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Rename a dataset, edit the label, unit and location of its channels, or dismiss warnings")
    Dataset renameDataset(@PathVariable String id, @RequestBody DatasetChange change, Caller caller) {
        return datasets.change(
                id,
                change.name(),
                change.channels() == null ? List.of() : change.channels(),
                change.dismissWarnings(),
                caller);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Delete a dataset. Models fitted on it keep working.")
    void deleteDataset(@PathVariable String id, Caller caller) {
        datasets.delete(id, caller);
    }
}

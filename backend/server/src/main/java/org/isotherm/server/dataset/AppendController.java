package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes that list and undo a dataset's appends. */
@RestController
@RequestMapping("/api/v1/datasets/{id}/appends")
@Tag(name = "Datasets")
class AppendController {
    private final Datasets datasets;
    private final AppendLog log;
    private final AppendQueue queue;
    private final AppendUndo undo;

    AppendController(Datasets datasets, AppendLog log, AppendQueue queue, AppendUndo undo) {
        this.datasets = datasets;
        this.log = log;
        this.queue = queue;
        this.undo = undo;
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List the appends that changed a dataset, newest first")
    Page<AppendEntry> listAppends(@PathVariable String id, Paging paging, Scope scope) {
        return log.list(datasets.get(scope, id).id(), paging);
    }

    @DeleteMapping("/{append}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Undo an append: its rows and values go, and those that it replaced return")
    void undoAppend(@PathVariable String id, @PathVariable String append, Caller caller) {
        Dataset dataset = datasets.get(caller.scope(), id);
        queue.inTurn(
                id, () -> Footprint.rewriting(dataset.rows(), dataset.channels().size()), () -> {
                    undo.undo(id, append, caller);
                    return append;
                });
    }
}

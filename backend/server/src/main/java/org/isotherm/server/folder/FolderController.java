package org.isotherm.server.folder;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Work;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of watched folders and their import logs. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Watched folders")
class FolderController {
    /** What a line of the log takes with a few warnings. */
    private static final long ENTRY_BYTES = 4000;

    private final Folders folders;
    private final FolderTable table;
    private final ImportLog log;

    record FolderRetry(
            @Schema(description = "One file to read again from its start; without it, the refused ones go on") @Nullable
            String file) {}

    FolderController(Folders folders, FolderTable table, ImportLog log) {
        this.folders = folders;
        this.table = table;
        this.log = log;
    }

    @GetMapping("/datasets/{id}/folder-preview")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "See which files a tie would read; without `path`, which subfolders there are")
    Folders.FolderPreview previewFolder(
            @PathVariable String id,
            @RequestParam(required = false) @Nullable String path,
            @RequestParam(defaultValue = "*") String pattern,
            Scope scope) {
        return folders.preview(scope, id, path, pattern);
    }

    @PostMapping("/folders")
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Tie a subfolder and a name pattern to a dataset or a monitor")
    Folder tieFolder(@RequestBody FolderRequest request, Caller caller) {
        return folders.tie(request, caller);
    }

    @GetMapping("/folders")
    @Requires(Permission.READ)
    @Operation(summary = "List watched folders")
    Page<Folder> listFolders(
            @RequestParam(required = false) @Nullable String dataset,
            @Parameter(description = "Only those with a problem, refused files or warnings, unless they are paused")
                    @RequestParam(defaultValue = "false")
                    boolean attention,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        return table.page(choice.within(scope), dataset, attention, paging);
    }

    @GetMapping("/folders/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a watched folder")
    Folder getFolder(@PathVariable String id, Scope scope) {
        return table.get(scope, id);
    }

    @GetMapping("/folders/{id}/files")
    @Requires(Permission.READ)
    @Operation(summary = "List the import log: first the files that need attention, then the latest")
    Page<ImportLog.FolderFile> listFolderFiles(@PathVariable String id, Paging paging, Scope scope) {
        Folder folder = table.get(scope, id);
        Work.reserveUpTo(ENTRY_BYTES * paging.size());
        return log.page(folder, paging);
    }

    @PatchMapping("/folders/{id}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Change, pause or resume a watched folder")
    Folder changeFolder(@PathVariable String id, @RequestBody FolderRequest.Change change, Caller caller) {
        return folders.change(id, change, caller);
    }

    @PostMapping("/folders/{id}/retry")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Have the refused files tried again, or one file read again")
    Folder retryFolder(
            @PathVariable String id, @RequestBody(required = false) @Nullable FolderRetry request, Caller caller) {
        return folders.retry(id, request == null ? null : request.file(), caller);
    }

    @PostMapping("/folders/{id}/dismiss")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Take the present refusals and warnings as seen; they stay in the log")
    Folder dismissFolder(@PathVariable String id, Caller caller) {
        return folders.dismiss(id, caller);
    }

    @DeleteMapping("/folders/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Untie a folder; its rows and files stay, and its log goes")
    void untieFolder(@PathVariable String id, Caller caller) {
        folders.untie(id, caller);
    }
}

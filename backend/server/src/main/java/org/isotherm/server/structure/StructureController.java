package org.isotherm.server.structure;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.net.URI;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.web.Needs;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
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

/** The routes that make, list, change and delete structures. */
@RestController
@RequestMapping("/api/v1/structures")
@Tag(name = "Structures")
class StructureController {
    private final Structures structures;

    StructureController(Structures structures) {
        this.structures = structures;
    }

    @Needs("name")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Add a structure", description = "Not for callers who are limited to some structures.")
    ResponseEntity<Structure> createStructure(@RequestBody StructureRequest request, Caller caller) {
        Structure made = structures.create(request, caller);
        return ResponseEntity.created(URI.create("/api/v1/structures/" + made.id()))
                .body(made);
    }

    @GetMapping
    @Requires(Permission.READ)
    @Operation(summary = "List structures by name")
    Page<Structure> listStructures(
            @Parameter(description = "Part of the name or owner, in any case") @RequestParam(defaultValue = "")
                    String search,
            Paging paging,
            Scope scope) {
        return structures.page(scope, search.strip(), paging);
    }

    @GetMapping("/{id}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a structure")
    Structure getStructure(@PathVariable String id, Scope scope) {
        return structures.get(scope, id);
    }

    @PatchMapping("/{id}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Change a structure's name, owner, description or time zone")
    Structure changeStructure(@PathVariable String id, @RequestBody StructureRequest request, Caller caller) {
        return structures.change(id, request, caller);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Delete a structure that holds nothing")
    void deleteStructure(@PathVariable String id, Caller caller) {
        structures.delete(id, caller);
    }
}

package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.isotherm.core.analysis.Findings;
import org.isotherm.core.report.Tuning;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.model.ModelView.ListedModel;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The routes of the model registry. */
@RestController
@RequestMapping("/api/v1/models")
@Tag(name = "Models", description = "`{ref}` names a model by its id, or as `name@3`, `name@alias` or `name@latest`.")
class ModelController {
    private final Models models;
    private final Registry registry;
    private final ModelRepository records;
    private final ModelFindings findings;

    ModelController(Models models, Registry registry, ModelRepository records, ModelFindings findings) {
        this.models = models;
        this.registry = registry;
        this.records = records;
        this.findings = findings;
    }

    record ModelChange(
            @Nullable String description,
            @Nullable List<String> tags,
            @Nullable String referenceDataset) {}

    @Schema(requiredProperties = "version")
    record AliasTarget(@Nullable Integer version) {}

    @GetMapping
    @Requires(Permission.READ)
    @Operation(
            summary = "List models, newest first",
            description = "`search` looks in names, descriptions, tags, aliases and authors. `latest` keeps only the"
                    + " last published version of each name.")
    Page<ListedModel> listModels(
            @RequestParam(defaultValue = "") String search,
            @RequestParam(defaultValue = "") String name,
            @RequestParam(defaultValue = "") String tag,
            @RequestParam(defaultValue = "") String dataset,
            @RequestParam(defaultValue = "false") boolean latest,
            StructureChoice choice,
            Paging paging,
            Scope scope) {
        return paging.fetch(page -> records.search(choice.within(scope), search, name, tag, dataset, latest, page))
                .map(models::listed);
    }

    @GetMapping("/{ref}")
    @Requires(Permission.READ)
    @Operation(summary = "Get a model's settings, limit, verdict, report, warnings and provenance")
    ModelView getModel(@PathVariable String ref, StructureChoice choice, Scope scope) {
        return models.view(choice.within(scope), ref);
    }

    @GetMapping("/{ref}/tuning")
    @Requires(Permission.READ)
    @Operation(summary = "Get the loss curves behind a model's tuned settings")
    Tuning getTuning(@PathVariable String ref, Scope scope) {
        Tuning tuning = models.resolve(scope, ref).model().description().tuning();
        if (tuning == null) {
            throw ApiException.notFound("Every setting of model '" + ref + "' was given, so it has no loss curves.");
        }
        return tuning;
    }

    @GetMapping("/{ref}/findings")
    @Requires(Permission.READ)
    @Operation(
            summary = "Get a model's latest bands, covariance test, what-if and ranking of confounders",
            description =
                    "Each is null until its job has succeeded. They outlive their jobs, and travel in the model's file.")
    Findings getFindings(@PathVariable String ref, Scope scope) {
        return findings.of(models.resolve(scope, ref));
    }

    @PatchMapping("/{ref}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Change a model's description or tags, or choose the dataset that holds its reference rows")
    ModelView describeModel(@PathVariable String ref, @RequestBody ModelChange change, Caller caller) {
        return models.view(
                caller.scope(),
                registry.change(ref, change.description(), change.tags(), change.referenceDataset(), caller));
    }

    @DeleteMapping("/{ref}")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a version that no alias and no monitor uses")
    void deleteModel(@PathVariable String ref, Caller caller) {
        registry.delete(ref, false, caller);
    }

    @PostMapping("/{ref}/publish")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Publish a candidate, which monitors on its name's latest version then take up")
    ModelView publishModel(@PathVariable String ref, Caller caller) {
        return models.view(caller.scope(), registry.publish(ref, caller));
    }

    @PostMapping("/{ref}/discard")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete a candidate, and the copy of rows that was made for it")
    void discardModel(@PathVariable String ref, Caller caller) {
        registry.delete(ref, true, caller);
    }

    @PutMapping("/{name}/aliases/{alias}")
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Point an alias at a version, and get that version")
    ModelView setAlias(
            @PathVariable String name,
            @PathVariable String alias,
            @RequestBody AliasTarget target,
            StructureChoice choice,
            Caller caller) {
        return models.view(
                caller.scope(),
                registry.setAlias(choice.within(caller.scope()), name, alias, target.version(), caller));
    }

    @DeleteMapping("/{name}/aliases/{alias}")
    @Requires(Permission.ANALYSE)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(summary = "Delete an alias that no monitor follows")
    void deleteAlias(@PathVariable String name, @PathVariable String alias, StructureChoice choice, Caller caller) {
        registry.deleteAlias(choice.within(caller.scope()), name, alias, caller);
    }
}

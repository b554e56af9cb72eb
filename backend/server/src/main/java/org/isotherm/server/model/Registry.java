package org.isotherm.server.model;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.data.domain.Pageable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** What a team does to its stored models: describing and publishing them, pointing aliases at them, and deleting them. */
@Service
class Registry {
    /** Begins with a letter, so that it cannot be taken for a version. */
    private static final Pattern ALIAS = Pattern.compile("[A-Za-z][A-Za-z0-9_.-]{0,63}");

    private final Models models;
    private final ModelRepository records;
    private final NameTable names;
    private final ModelFiles files;
    private final Datasets datasets;
    private final ReferencePeriods references;
    private final ObjectProvider<ModelGuard> guards;
    private final AuditLog audit;

    Registry(
            Models models,
            ModelRepository records,
            NameTable names,
            ModelFiles files,
            Datasets datasets,
            ReferencePeriods references,
            ObjectProvider<ModelGuard> guards,
            AuditLog audit) {
        this.models = models;
        this.records = records;
        this.names = names;
        this.files = files;
        this.datasets = datasets;
        this.references = references;
        this.guards = guards;
        this.audit = audit;
    }

    /** What is null stays as it is. */
    @Transactional
    String change(
            String ref,
            @Nullable String description,
            @Nullable List<String> tags,
            @Nullable String dataset,
            Caller caller) {
        ModelRecord record = locked(caller.scope(), ref);
        Labels before = record.labels();
        record.relabel(Labels.of(
                before.name(),
                description == null ? before.description() : description,
                tags == null ? before.tags() : tags));
        if (dataset != null) {
            references.requireHeldBy(files.open(record), dataset);
            record.chooseDataset(dataset);
        }
        audit.record(
                caller, "model.describe", record.id(), record.ref() + (dataset == null ? "" : ", dataset " + dataset));
        return record.id();
    }

    @Transactional
    String publish(String ref, Caller caller) {
        ModelRecord record = locked(caller.scope(), ref);
        if (record.candidate()) {
            record.publish();
            audit.record(caller, "model.publish", record.id(), record.ref());
        }
        return record.id();
    }

    @Transactional
    String setAlias(Scope scope, String name, String alias, @Nullable Integer version, Caller caller) {
        if (!ALIAS.matcher(alias).matches() || alias.equals(Models.LATEST)) {
            throw ApiException.unusable("An alias begins with a letter, has up to 64 letters, digits, '.', '-' and '_',"
                    + " and is not 'latest'. '" + alias + "' will not do.");
        }
        if (version == null) {
            throw ApiException.unusable("'version' is needed: the number of the version that the alias stands for.");
        }
        Scope home = lockName(scope, name);
        ModelRecord record = models.findRecord(home, name + "@" + version)
                .filter(found -> found.version() == version)
                .orElseThrow(
                        () -> ApiException.notFound("There is no version " + version + " of model '" + name + "'."));
        record.requirePublished();
        String before = records.findByAlias(record.structure(), name, alias)
                .map(old -> ", was " + old.ref())
                .orElse("");
        names.setAlias(record, alias);
        audit.record(caller, "alias.set", name + "@" + alias, record.ref() + before);
        return record.id();
    }

    @Transactional
    void deleteAlias(Scope scope, String name, String alias, Caller caller) {
        Scope home = lockName(scope, name);
        if (!home.narrowed() || !names.deleteAlias(home.structure(), name, alias)) {
            throw ApiException.notFound("Model '" + name + "' has no alias '" + alias + "'.");
        }
        requireUnused(home, name + "@" + alias);
        audit.record(caller, "alias.delete", name + "@" + alias, null);
    }

    /** With {@code onlyCandidate} a published version is refused, and the copy of rows made for a candidate goes too. */
    @Transactional
    void delete(String ref, boolean onlyCandidate, Caller caller) {
        Optional<String> copy = onlyCandidate ? lockCopy(models.record(caller.scope(), ref)) : Optional.empty();
        ModelRecord record = locked(caller.scope(), ref);
        if (onlyCandidate && !records.existsByIdAndCandidateTrue(record.id())) {
            throw ApiException.conflict(record.ref() + " has been published, so it cannot be discarded.");
        }
        List<String> aliases = names.aliasesOf(record);
        if (!aliases.isEmpty()) {
            throw ApiException.conflict("The alias " + String.join(", ", aliases) + " stands for " + record.ref()
                    + ". Move or delete it first.");
        }
        Scope home = Scope.only(record.structure());
        requireUnused(home, record.id());
        requireUnused(home, record.ref());
        String latest = record.name() + "@" + Models.LATEST;
        if (models.findRecord(home, latest)
                .filter(newest -> newest.id().equals(record.id()))
                .isPresent()) {
            requireUnused(home, latest);
        }
        records.delete(record);
        records.flush();
        files.forget(record);
        audit.record(caller, "model.delete", record.id(), record.ref());
        copy.filter(dataset -> records.search(home, "", "", "", dataset, false, Pageable.ofSize(1))
                        .isEmpty())
                .ifPresent(dataset -> datasets.deleteIfUnused(dataset, caller));
    }

    /** A dataset is locked before a name. */
    private Optional<String> lockCopy(ModelRecord record) {
        Origin origin = record.origin();
        Scope home = Scope.only(record.structure());
        return Optional.ofNullable(origin.sources().isEmpty() ? null : origin.provenance())
                .flatMap(provenance -> datasets.find(home, provenance.dataset().id()))
                .map(copy -> datasets.lock(home, copy.id()).id());
    }

    private Scope lockName(Scope scope, String name) {
        Scope home = models.narrowToName(scope, name);
        if (home.narrowed()) {
            names.lock(home.structure(), name);
        }
        return home;
    }

    private ModelRecord locked(Scope scope, String ref) {
        ModelRecord record = models.record(scope, ref);
        names.lock(record.structure(), record.name());
        // Asks again by a query, since it may have been deleted while this waited for the lock.
        return models.record(Scope.only(record.structure()), record.ref());
    }

    private void requireUnused(Scope home, String ref) {
        for (ModelGuard guard : guards) {
            Optional<String> reason = guard.reasonToKeep(home, ref);
            if (reason.isPresent()) {
                throw ApiException.conflict(reason.get());
            }
        }
    }
}

package org.isotherm.server.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.isotherm.core.model.Model;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.info.BuildProperties;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/**
 * Finds models and adds new versions. A reference is an id, {@code name@3}, {@code name@alias} or {@code name@latest}.
 * It is looked up in the database each time, so a moved alias takes effect on every server at once.
 *
 * <p>Each structure has names of its own, and a name is looked for in the given scope alone.
 */
@Service
public class Models {
    static final String LATEST = "latest";

    private final ModelRepository records;
    private final NameTable names;
    private final ModelFiles files;
    private final Datasets datasets;
    private final String software;

    Models(ModelRepository records, NameTable names, ModelFiles files, Datasets datasets, BuildProperties build) {
        this.records = records;
        this.names = names;
        this.files = files;
        this.datasets = datasets;
        this.software = "Isotherm " + build.getVersion();
    }

    /** The model that a path names, or a 404. */
    public StoredModel resolve(Scope scope, String ref) {
        return files.open(record(scope, ref));
    }

    /**
     * The same for a stored reference that keeps its model from being deleted or moved, as a monitor's do. An id then
     * needs no look-up once its model is in memory, so never pass one that a caller has sent.
     */
    public StoredModel resolveHeld(Scope scope, String ref) {
        return files.inMemory(ref).orElseGet(() -> resolve(scope, ref));
    }

    /** The same for a list, which cannot afford to open it. */
    public ModelOutline outline(Scope scope, String ref) {
        return ModelOutline.of(record(scope, ref));
    }

    /** The same, but opens it only when asked, so that it is not kept in memory while a body arrives. */
    public Supplier<StoredModel> resolveLater(Scope scope, String ref) {
        ModelRecord record = record(scope, ref);
        return () -> files.open(record);
    }

    public Optional<StoredModel> find(Scope scope, String ref) {
        return findRecord(scope, ref).map(files::open);
    }

    /** The scope narrowed to a model's structure. If there is no such model it stays, and the look-up says so. */
    public Scope narrow(Scope scope, @Nullable String ref) {
        return ref == null || scope.narrowed()
                ? scope
                : findRecord(scope, ref)
                        .map(found -> scope.within(found.structure()))
                        .orElse(scope);
    }

    /** The model that a request's {@code model} field names, or a 422. */
    public StoredModel require(Scope scope, @Nullable String ref) {
        if (ref == null) {
            throw ApiException.unusable("'model' is needed: an id, name@3, name@alias or name@latest.");
        }
        return find(scope, ref)
                .orElseThrow(() -> ApiException.unusable(
                        exists(scope.wider(), ref)
                                ? "Model '" + ref
                                        + "' belongs to another structure. Share it with this one, or move it here."
                                : unknown(ref)));
    }

    /**
     * As {@link #require}, but not a candidate. Neither the model nor its alias can be deleted until the caller's
     * transaction ends.
     */
    @Transactional
    public StoredModel hold(Scope scope, @Nullable String ref) {
        StoredModel model = require(scope, ref);
        ModelRecord record = record(scope, model.id());
        record.requirePublished();
        names.lock(record.structure(), model.name());
        return records.existsByIdAndStructure(model.id(), record.structure()) ? require(scope, ref) : hold(scope, ref);
    }

    /** Stores a model that was fitted on these rows as the next version of its name, in their structure. */
    @Transactional
    public StoredModel add(Labels labels, Model model, DataSelection data, SelectedRows rows, String createdBy) {
        return add(
                labels,
                rows.dataset().structure(),
                model,
                originOf(model, data, rows, createdBy),
                ModelRecord.Arrival.FITTED,
                createdBy);
    }

    Origin originOf(Model model, DataSelection data, SelectedRows rows, String createdBy) {
        Dataset dataset = rows.dataset();
        Map<String, String> units = new LinkedHashMap<>();
        for (String channel : model.channels()) {
            Optional.ofNullable(dataset.channel(channel).unit()).ifPresent(unit -> units.put(channel, unit));
        }
        Provenance provenance = new Provenance(
                createdBy,
                Times.now(),
                software,
                describe(rows),
                data,
                rows.ranges().ranges(),
                Provenance.correctionsSeen(model, rows.snapshot(), rows.ranges()));
        return new Origin(units, provenance);
    }

    static Provenance.SourceDataset describe(SelectedRows rows) {
        Dataset dataset = rows.dataset();
        return new Provenance.SourceDataset(
                dataset.id(),
                dataset.name(),
                rows.snapshot().rows(),
                rows.snapshot().checksum(),
                dataset.simulated());
    }

    @Transactional
    StoredModel add(
            Labels labels,
            @Nullable String structure,
            Model model,
            Origin origin,
            ModelRecord.Arrival arrival,
            String createdBy) {
        int version = names.nextVersion(structure, labels.name());
        ModelRecord record = new ModelRecord(
                labels, structure, version, Summary.of(model.description()), origin, arrival, createdBy);
        return files.store(records.saveAndFlush(record), model);
    }

    ModelRecord record(Scope scope, String ref) {
        return findRecord(scope, ref).orElseThrow(() -> ApiException.notFound(unknown(ref)));
    }

    /** The id of the dataset on this server that holds a model's reference rows. */
    public Optional<String> referenceDataset(Scope scope, String ref) {
        return referenceDataset(record(scope, ref));
    }

    ModelView view(Scope scope, String ref) {
        ModelRecord record = record(scope, ref);
        return ModelView.of(
                record.head(names.aliasesOf(record)),
                files.open(record),
                record.origin().sources(),
                referenceDataset(record).orElse(null));
    }

    /**
     * The id of the dataset that holds a model's reference rows: the one chosen for it, the one that it was fitted on,
     * or for an imported model one with the same checksum. An imported file can name any dataset, so only the model's
     * own structure is searched.
     */
    Optional<String> referenceDataset(ModelRecord record) {
        Origin origin = record.origin();
        Provenance provenance = origin.provenance();
        if (provenance == null) {
            return Optional.empty();
        }
        Scope home = Scope.only(record.structure());
        return Optional.ofNullable(origin.chosenDataset())
                .flatMap(id -> datasets.find(home, id))
                .or(() -> datasets.find(home, provenance.dataset().id()))
                .or(() -> record.imported()
                        ? datasets.findByChecksum(home, provenance.dataset().checksum())
                        : Optional.empty())
                .map(Dataset::id);
    }

    ModelView.ListedModel listed(ModelRecord record) {
        return new ModelView.ListedModel(record.head(names.aliasesOf(record)), files.summary(record));
    }

    Optional<ModelRecord> findRecord(Scope scope, String ref) {
        int at = ref.indexOf('@');
        if (at < 0) {
            return records.findById(ref).filter(found -> scope.covers(found.structure()));
        }
        String name = ref.substring(0, at);
        String version = ref.substring(at + 1);
        Scope home = narrowToName(scope, name);
        if (!home.narrowed()) {
            return Optional.empty();
        }
        String structure = home.structure();
        if (version.equals(LATEST)) {
            return records.findFirstByStructureAndNameAndCandidateFalseOrderByVersionDesc(structure, name);
        }
        return version.matches("[1-9]\\d{0,8}")
                ? records.findByStructureAndNameAndVersion(structure, name, Integer.parseInt(version))
                : records.findByAlias(structure, name, version);
    }

    /**
     * The scope narrowed to where a name has its versions, if it has any. A name without a structure comes first, so
     * that a script which uses it keeps working. Between structures nothing is guessed.
     */
    Scope narrowToName(Scope scope, String name) {
        if (scope.narrowed()) {
            return scope;
        }
        List<@Nullable String> homes = new ArrayList<>(records.structuresOf(name));
        homes.removeIf(structure -> !scope.covers(structure));
        if (homes.contains(null)) {
            return scope.within(null);
        }
        if (homes.size() > 1) {
            throw ApiException.conflict(
                    homes.size() + " structures have a model named '" + name
                            + "'. Name it by its id, or choose a structure with '?structure=' or a token that is limited to it.");
        }
        return homes.isEmpty() ? scope : scope.within(homes.get(0));
    }

    /** Whether a reference names a model in any structure of the scope. */
    public boolean exists(Scope scope, String ref) {
        int at = ref.indexOf('@');
        return at < 0
                ? findRecord(scope, ref).isPresent()
                : records.structuresOf(ref.substring(0, at)).stream()
                        .anyMatch(structure ->
                                findRecord(scope.within(structure), ref).isPresent());
    }

    private static String unknown(String ref) {
        return "There is no model '" + ref + "'. Name one by its id, or as name@3, name@alias or name@latest.";
    }
}

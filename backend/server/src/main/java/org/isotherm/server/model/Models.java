package org.isotherm.server.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.isotherm.core.model.Model;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Dataset;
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
 */
@Service
public class Models {
    static final String LATEST = "latest";

    private final ModelRepository records;
    private final NameTable names;
    private final ModelFiles files;
    private final String software;

    Models(ModelRepository records, NameTable names, ModelFiles files, BuildProperties build) {
        this.records = records;
        this.names = names;
        this.files = files;
        this.software = "Isotherm " + build.getVersion();
    }

    /** The model that a path names, or a 404. */
    public StoredModel resolve(String ref) {
        return files.open(record(ref));
    }

    public Optional<StoredModel> find(String ref) {
        return findRecord(ref).map(files::open);
    }

    /** The model that a request's {@code model} field names, or a 422. */
    public StoredModel require(@Nullable String ref) {
        if (ref == null) {
            throw ApiException.unusable("'model' is needed: an id, name@3, name@alias or name@latest.");
        }
        return find(ref).orElseThrow(() -> ApiException.unusable(unknown(ref)));
    }

    /**
     * As {@link #require}, but not a candidate. Neither the model nor its alias can be deleted until the caller's
     * transaction ends.
     */
    @Transactional
    public StoredModel hold(@Nullable String ref) {
        StoredModel model = require(ref);
        record(model.id()).requirePublished();
        names.lock(null, model.name());
        return records.existsById(model.id()) ? require(ref) : hold(ref);
    }

    /** Stores a model that was fitted on these rows as the next version of its name. */
    @Transactional
    public StoredModel add(Labels labels, Model model, DataSelection data, SelectedRows rows, String createdBy) {
        return add(labels, model, originOf(model, data, rows, createdBy), ModelRecord.Arrival.FITTED, createdBy);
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
    StoredModel add(Labels labels, Model model, Origin origin, ModelRecord.Arrival arrival, String createdBy) {
        int version = names.nextVersion(null, labels.name());
        ModelRecord record =
                new ModelRecord(labels, version, Summary.of(model.description()), origin, arrival, createdBy);
        return files.store(records.saveAndFlush(record), model);
    }

    ModelRecord record(String ref) {
        return findRecord(ref).orElseThrow(() -> ApiException.notFound(unknown(ref)));
    }

    ModelView view(String ref) {
        ModelRecord record = record(ref);
        return ModelView.of(
                record.head(names.aliasesOf(record)),
                files.open(record),
                record.origin().sources());
    }

    ModelView.ListedModel listed(ModelRecord record) {
        return new ModelView.ListedModel(record.head(names.aliasesOf(record)), files.summary(record));
    }

    Optional<ModelRecord> findRecord(String ref) {
        int at = ref.indexOf('@');
        if (at < 0) {
            return records.findById(ref);
        }
        String name = ref.substring(0, at);
        String version = ref.substring(at + 1);
        if (version.equals(LATEST)) {
            return records.findFirstByStructureAndNameAndCandidateFalseOrderByVersionDesc(null, name);
        }
        return version.matches("[1-9]\\d{0,8}")
                ? records.findByStructureAndNameAndVersion(null, name, Integer.parseInt(version))
                : records.findByAlias(null, name, version);
    }

    private static String unknown(String ref) {
        return "There is no model '" + ref + "'. Name one by its id, or as name@3, name@alias or name@latest.";
    }
}

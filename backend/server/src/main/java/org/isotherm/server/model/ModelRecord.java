package org.isotherm.server.model;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** A model's metadata. Only its description and tags can change, and a candidate can be published. */
@Entity
@Table(name = "model")
@DynamicUpdate
class ModelRecord {
    @Id
    private String id;

    private String name;
    private int version;
    private @Nullable String structure;
    private String description;
    private String[] tags;
    private String summary;
    private String origin;
    private boolean imported;
    private boolean candidate;
    private String createdBy;
    private Instant createdAt;

    /** How a version comes to be stored. */
    enum Arrival {
        FITTED,
        CANDIDATE,
        IMPORTED
    }

    protected ModelRecord() {}

    ModelRecord(
            Labels labels,
            @Nullable String structure,
            int version,
            Summary summary,
            Origin origin,
            Arrival arrival,
            String createdBy) {
        this.id = Ids.next();
        this.name = labels.name();
        this.version = version;
        this.structure = structure;
        this.description = labels.description();
        this.tags = labels.tags().toArray(String[]::new);
        this.summary = StoredJson.write(summary);
        this.origin = StoredJson.write(origin);
        this.imported = arrival == Arrival.IMPORTED;
        this.candidate = arrival == Arrival.CANDIDATE;
        this.createdBy = createdBy;
        this.createdAt = Times.now();
    }

    String id() {
        return id;
    }

    String name() {
        return name;
    }

    int version() {
        return version;
    }

    @Nullable
    String structure() {
        return structure;
    }

    String ref() {
        return name + "@" + version;
    }

    Labels labels() {
        return new Labels(name, description, List.of(tags));
    }

    void relabel(Labels labels) {
        description = labels.description();
        tags = labels.tags().toArray(String[]::new);
    }

    boolean candidate() {
        return candidate;
    }

    void requirePublished() {
        if (candidate) {
            throw ApiException.unusable(ref() + " is a candidate. Publish it first.");
        }
    }

    void publish() {
        candidate = false;
    }

    Origin origin() {
        return StoredJson.read(origin, Origin.class);
    }

    boolean imported() {
        return imported;
    }

    void chooseDataset(String dataset) {
        origin = StoredJson.write(origin().heldBy(dataset));
    }

    ModelHead head(List<String> aliases) {
        return new ModelHead(
                id,
                name,
                version,
                structure,
                aliases,
                description,
                List.of(tags),
                origin().simulated(),
                imported,
                candidate,
                createdBy,
                createdAt);
    }

    Summary summary() {
        return StoredJson.read(summary, Summary.class);
    }
}

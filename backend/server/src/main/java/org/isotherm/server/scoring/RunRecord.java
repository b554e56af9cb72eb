package org.isotherm.server.scoring;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** A stored run. It never changes, so all but what lists filter by is one piece of JSON. */
@Entity
@Table(name = "run")
@SuppressWarnings("UnusedVariable") // Only queries read the model, the dataset and the time.
class RunRecord {
    @Id
    private String id;

    private @Nullable String structure;
    private UUID seriesId;
    private String modelId;
    private String datasetId;
    private String details;
    private String episodes;
    private Instant createdAt;

    /** The column has the last word on the structure, since a run can be moved. */
    record Details(String details, @Nullable String structure) {
        Run view() {
            return StoredJson.read(
                    StoredJson.read(details, ObjectNode.class)
                            .put("structure", structure)
                            .toString(),
                    Run.class);
        }
    }

    protected RunRecord() {}

    RunRecord(Run run, UUID seriesId, List<RunEpisode> episodes) {
        this.id = run.id();
        this.structure = run.structure();
        this.seriesId = seriesId;
        this.modelId = run.model();
        this.datasetId = run.dataset();
        this.details = StoredJson.write(run);
        this.episodes = StoredJson.write(episodes);
        this.createdAt = run.createdAt();
    }

    UUID series() {
        return seriesId;
    }

    @Nullable
    String structure() {
        return structure;
    }

    Run view() {
        return new Details(details, structure).view();
    }

    List<RunEpisode> episodes() {
        return List.of(StoredJson.read(episodes, RunEpisode[].class));
    }
}

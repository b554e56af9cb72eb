package org.isotherm.server.scoring;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.isotherm.server.web.StoredJson;

/** A stored run. It never changes, so all but what lists filter by is one piece of JSON. */
@Entity
@Table(name = "run")
@SuppressWarnings("UnusedVariable") // Only queries read the model, the dataset and the time.
class RunRecord {
    @Id
    private String id;

    private UUID seriesId;
    private String modelId;
    private String datasetId;
    private String details;
    private String episodes;
    private Instant createdAt;

    protected RunRecord() {}

    RunRecord(Run run, UUID seriesId, List<RunEpisode> episodes) {
        this.id = run.id();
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

    Run view() {
        return StoredJson.read(details, Run.class);
    }

    List<RunEpisode> episodes() {
        return List.of(StoredJson.read(episodes, RunEpisode[].class));
    }
}

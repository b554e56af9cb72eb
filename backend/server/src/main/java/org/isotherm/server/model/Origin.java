package org.isotherm.server.model;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the server knows of a model beyond its numbers. Only {@code chosenDataset} ever changes.
 *
 * @param units of those channels that have one
 * @param provenance null for an imported file that was written with the library alone, and for a shared copy
 * @param sources where the rows came from, if the provenance's dataset is a copy that was made for this model
 * @param simulatedData whether the data were simulated, where the provenance that said so has been left out
 * @param chosenDataset the id of a dataset that a user has named as holding the reference rows
 */
record Origin(
        Map<String, String> units,
        @Nullable Provenance provenance,
        @JsonSetter(nulls = Nulls.AS_EMPTY) List<Source> sources,
        @Nullable Boolean simulatedData,
        @Nullable String chosenDataset) {

    Origin(Map<String, String> units, @Nullable Provenance provenance) {
        this(units, provenance, List.of(), null, null);
    }

    Origin copiedFrom(List<Source> originals) {
        return new Origin(units, provenance, originals, simulatedData, chosenDataset);
    }

    Origin heldBy(String dataset) {
        return new Origin(units, provenance, sources, simulatedData, dataset);
    }

    /** What another structure may know. */
    Origin withoutData() {
        return new Origin(units, null, List.of(), simulated(), null);
    }

    boolean simulated() {
        return provenance == null
                ? Boolean.TRUE.equals(simulatedData)
                : provenance.dataset().simulated();
    }
}

package org.isotherm.server.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the server knows of a model beyond its numbers, and never changes.
 *
 * @param units of those channels that have one
 * @param provenance null for an imported file that was written with the library alone
 */
record Origin(Map<String, String> units, @Nullable Provenance provenance) {
    boolean simulated() {
        return provenance != null && provenance.dataset().simulated();
    }
}

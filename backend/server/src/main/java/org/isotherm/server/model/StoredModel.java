package org.isotherm.server.model;

import java.util.Map;
import org.isotherm.core.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * One version of a name, ready to score with. Nothing in it ever changes.
 *
 * @param units of those channels that have one
 * @param provenance null for an imported file that was written with the library alone
 */
public record StoredModel(
        String id,
        String name,
        int version,
        Model model,
        Map<String, String> units,
        @Nullable Provenance provenance) {

    /** The reference {@code name@version}. */
    public String ref() {
        return name + "@" + version;
    }
}

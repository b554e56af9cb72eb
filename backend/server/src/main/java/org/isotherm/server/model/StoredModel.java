package org.isotherm.server.model;

import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.web.ApiException;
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

    /** Refuses a dataset that has one of the model's channels in another unit. */
    public void requireUnits(Dataset dataset) {
        for (String channel : model.channels()) {
            String known = units.get(channel);
            String unit = dataset.channel(channel).unit();
            if (known != null && unit != null && !known.equals(unit)) {
                throw ApiException.unusable("The model knows '%s' in %s, but dataset '%s' has it in %s."
                        .formatted(channel, known, dataset.name(), unit));
            }
        }
    }
}

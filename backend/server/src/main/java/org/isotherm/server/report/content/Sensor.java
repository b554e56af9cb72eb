package org.isotherm.server.report.content;

import java.util.Map;
import java.util.Objects;
import org.isotherm.server.dataset.Dataset;

/**
 * A channel as people know it.
 *
 * @param unit empty if it has none
 */
public record Sensor(String label, String unit) {
    /** The dataset's label and unit, or else the channel's name and the unit that a model knows. */
    static Sensor of(String channel, Dataset dataset, Map<String, String> modelUnits) {
        String unit = modelUnits.getOrDefault(channel, "");
        return dataset.channels().stream()
                .filter(known -> known.name().equals(channel))
                .findFirst()
                .map(known -> new Sensor(
                        Objects.requireNonNullElse(known.label(), channel),
                        Objects.requireNonNullElse(known.unit(), unit)))
                .orElseGet(() -> new Sensor(channel, unit));
    }
}

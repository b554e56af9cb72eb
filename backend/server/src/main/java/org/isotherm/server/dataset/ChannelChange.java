package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.StringJoiner;
import org.isotherm.server.dataset.Dataset.DatasetChannel;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * An edit of a channel's description. A field that is left out stays as it is, and an empty one is cleared.
 *
 * @param name says which channel, and never changes
 */
@Schema(requiredProperties = "name")
record ChannelChange(
        @Nullable String name,
        @Nullable String label,
        @Nullable String unit,
        @Nullable String location) {

    private static final int LONGEST = 200;

    DatasetChannel applyTo(DatasetChannel channel) {
        if (label == null && unit == null && location == null) {
            throw ApiException.unusable("Give a 'label', a 'unit' or a 'location' for channel '" + name + "'.");
        }
        return channel.describedAs(
                text("label", label, channel.label()),
                text("unit", unit, channel.unit()),
                text("location", location, channel.location()));
    }

    String inWords() {
        StringJoiner words = new StringJoiner(", ", name + ": ", "");
        if (label != null) {
            words.add("label '" + label.strip() + "'");
        }
        if (unit != null) {
            words.add("unit '" + unit.strip() + "'");
        }
        if (location != null) {
            words.add("location '" + location.strip() + "'");
        }
        return words.toString();
    }

    private static @Nullable String text(String field, @Nullable String given, @Nullable String before) {
        if (given == null) {
            return before;
        }
        String stripped = given.strip();
        if (stripped.length() > LONGEST || stripped.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.unusable(
                    "A channel's '" + field + "' must be one line of up to " + LONGEST + " characters.");
        }
        return stripped.isEmpty() ? null : stripped;
    }
}

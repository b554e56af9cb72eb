package org.isotherm.server.structure;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.ZoneId;
import java.util.Objects;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** A new structure, or changes to one. What is left out takes its default, or stays. */
public record StructureRequest(
        @Nullable String name,
        @Nullable String owner,
        @Nullable String description,

        @Schema(description = "Such as `Europe/Zurich`; `UTC` unless given") @Nullable
        String timeZone) {

    private static final int LONGEST_LINE = 200;
    private static final int LONGEST_DESCRIPTION = 10_000;

    /** The structure with these changes, or a 422. */
    Structure appliedTo(Structure present) {
        String newName = line("name", Objects.requireNonNullElse(name, present.name()));
        if (newName.isEmpty()) {
            throw ApiException.unusable("A structure needs a 'name'.");
        }
        if (description != null && description.length() > LONGEST_DESCRIPTION) {
            throw ApiException.unusable("'description' may have up to " + LONGEST_DESCRIPTION + " characters.");
        }
        if (timeZone != null && !ZoneId.getAvailableZoneIds().contains(timeZone)) {
            throw ApiException.unusable(
                    "'timeZone' must name a zone, such as Europe/Zurich or UTC, not '" + timeZone + "'.");
        }
        return new Structure(
                present.id(),
                newName,
                line("owner", Objects.requireNonNullElse(owner, present.owner())),
                Objects.requireNonNullElse(description, present.description()),
                Objects.requireNonNullElse(timeZone, present.timeZone()),
                present.createdBy(),
                present.createdAt());
    }

    private static String line(String field, String given) {
        String text = given.strip();
        if (text.length() > LONGEST_LINE || text.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.unusable(
                    "A structure's '" + field + "' must be one line of up to " + LONGEST_LINE + " characters.");
        }
        return text;
    }
}

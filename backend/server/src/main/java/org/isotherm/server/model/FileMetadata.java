package org.isotherm.server.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.StoredJson;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** The JSON that the server puts into an exported model's metadata. */
record FileMetadata(
        @Nullable String name,
        @Nullable Integer version,
        @Nullable String description,
        @Nullable List<String> tags,
        @Nullable Map<String, String> units,
        @Nullable Provenance provenance) {

    static FileMetadata of(ModelRecord record) {
        Labels labels = record.labels();
        Origin origin = record.origin();
        return new FileMetadata(
                labels.name(),
                record.version(),
                labels.description(),
                labels.tags(),
                origin.units(),
                origin.provenance());
    }

    /** The library lets a program put any text there. Text that is no JSON object becomes the description. */
    static FileMetadata read(String text) {
        if (text.indexOf('\0') >= 0 || text.contains("\\u0000")) {
            throw damaged("it holds the character NUL");
        }
        if (!text.stripLeading().startsWith("{")) {
            return new FileMetadata(null, null, text, null, null, null);
        }
        try {
            return StoredJson.read(text, FileMetadata.class);
        } catch (JacksonException unreadable) {
            throw damaged(unreadable.getOriginalMessage());
        }
    }

    Origin origin() {
        if (units != null && units.containsValue(null)) {
            throw damaged("a unit is null");
        }
        if (provenance != null) {
            requireWhole(provenance);
        }
        return new Origin(units == null ? Map.of() : units, provenance);
    }

    private static void requireWhole(Provenance given) {
        boolean whole = Stream.of(
                                given.createdBy(),
                                given.createdAt(),
                                given.software(),
                                given.dataset(),
                                given.data(),
                                given.rows())
                        .allMatch(Objects::nonNull)
                && Stream.of(
                                given.dataset().id(),
                                given.dataset().name(),
                                given.dataset().checksum())
                        .allMatch(Objects::nonNull)
                && given.rows().stream().allMatch(Objects::nonNull)
                && given.corrections().stream()
                        .flatMap(one -> Stream.of(one.id(), one.channel(), one.action(), one.from()))
                        .allMatch(Objects::nonNull);
        if (!whole) {
            throw damaged("its provenance is incomplete");
        }
        try {
            RowRanges unused = new RowRanges(given.rows());
        } catch (IllegalArgumentException disordered) {
            throw damaged("its reference rows overlap");
        }
    }

    private static ApiException damaged(String why) {
        return ApiException.unusable("The model file's metadata is damaged: " + why + ".");
    }
}

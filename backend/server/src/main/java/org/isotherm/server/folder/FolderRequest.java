package org.isotherm.server.folder;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.isotherm.formats.ReadOptions;
import org.isotherm.server.series.OnConflict;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.PlainText;
import org.jspecify.annotations.Nullable;

/** A new tie, to either a dataset or a monitor. */
@Schema(requiredProperties = {"path", "pattern"})
record FolderRequest(
        @Nullable String dataset,
        @Nullable String monitor,

        @Schema(description = "A subfolder of the root") @Nullable
        String path,

        @Schema(description = "Such as `*.dat` or `*/*.csv`. `*` is any text, `?` one character; case is ignored")
        @Nullable
        String pattern,

        @Schema(description = "Read options by name") @Nullable
        Map<String, @Nullable String> options,

        @Schema(description = "`refuse` unless given") @Nullable
        OnConflict conflict) {

    private static final int MOST_LETTERS = 1000;

    /** What is left out stays. {@code options} replaces all of them. */
    @Schema(name = "FolderChange")
    record Change(
            @Nullable String pattern,
            @Nullable Map<String, @Nullable String> options,
            @Nullable OnConflict conflict,
            @Nullable Boolean paused) {

        Reading appliedTo(Folder folder) {
            return new Reading(
                    pattern == null ? folder.pattern() : FileNames.checked("pattern", pattern),
                    options == null ? folder.options() : checked(options),
                    Objects.requireNonNullElse(conflict, folder.conflict()),
                    Objects.requireNonNullElse(paused, folder.paused()));
        }
    }

    /** The checked settings that can be changed later. */
    record Reading(String pattern, Map<String, String> options, OnConflict conflict, boolean paused) {}

    Reading reading() {
        return new Reading(
                FileNames.checked("pattern", pattern),
                options == null ? Map.of() : checked(options),
                Objects.requireNonNullElse(conflict, OnConflict.REFUSE),
                false);
    }

    private static Map<String, String> checked(Map<String, @Nullable String> options) {
        Map<String, String> checked = new TreeMap<>();
        options.forEach((name, value) -> {
            if (!ReadOptions.NAMES.contains(name)) {
                throw ApiException.unusable("'options' may hold " + String.join(", ", ReadOptions.NAMES) + ", but not '"
                        + PlainText.line(name, 50) + "'.");
            }
            if (value != null && value.length() > MOST_LETTERS) {
                throw ApiException.unusable("The option " + name + " may have up to " + MOST_LETTERS + " characters.");
            }
            if (value != null) {
                checked.put(name, value);
            }
        });
        return checked;
    }
}

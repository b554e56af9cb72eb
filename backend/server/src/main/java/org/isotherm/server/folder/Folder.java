package org.isotherm.server.folder;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.AppendOptions;
import org.isotherm.server.series.OnConflict;
import org.jspecify.annotations.Nullable;

/**
 * A subfolder and a name pattern that are tied to a dataset.
 *
 * @param monitor the one that scores the dataset, if any
 * @param path the subfolder, below the root
 * @param options read options by name; the others are as the dataset remembers them
 * @param checkedAt when a server last looked at it
 * @param problem why its files cannot be listed
 * @param refused the refused files that nobody has dismissed
 * @param warned the files with warnings that nobody has dismissed
 */
record Folder(
        String id,
        String dataset,
        String datasetName,
        @Nullable String monitor,
        @Nullable String structure,
        String path,
        String pattern,
        Map<String, String> options,
        OnConflict conflict,
        boolean paused,
        @Nullable Instant checkedAt,
        @Nullable String problem,
        int refused,
        int warned,
        String createdBy,
        Instant createdAt) {

    String title() {
        return path + "/" + pattern;
    }

    /** @param further options that count where the folder has none of its own */
    AppendOptions appendOptions(Map<String, List<String>> further) {
        Map<String, List<String>> reading = new HashMap<>(further);
        options.forEach((name, value) -> reading.put(name, List.of(value)));
        return AppendOptions.of(reading, conflict);
    }

    /** In whose name its files are appended. */
    Caller caller() {
        return new Caller("folder:" + path, Role.ANALYST, null, Scope.only(structure));
    }
}

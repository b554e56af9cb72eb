package org.isotherm.server.dataset;

import java.util.List;
import java.util.Map;
import org.isotherm.server.series.OnConflict;
import org.jspecify.annotations.Nullable;

/**
 * How to append.
 *
 * @param reading the read options that are given, by name; the others are as the dataset remembers them, and an empty
 *     value leaves one to detection
 * @param dryRun whether to give the answer and store nothing
 * @param fromRow the first row's number, in a dataset without times
 */
public record AppendOptions(
        Map<String, List<String>> reading,
        OnConflict conflict,
        boolean dryRun,
        @Nullable Long fromRow) {

    public static AppendOptions of(Map<String, List<String>> reading, OnConflict conflict) {
        return new AppendOptions(reading, conflict, false, null);
    }
}

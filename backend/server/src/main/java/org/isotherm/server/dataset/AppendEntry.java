package org.isotherm.server.dataset;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An append that changed a dataset. The counts are those of its answer.
 *
 * @param replacedValues how many stored values gave way to its own
 * @param start the time of the first row that it changed, if the dataset has times
 * @param end that of the last
 * @param newChannels those that the dataset did not have before
 */
record AppendEntry(
        String id,
        @Nullable String fileName,
        long added,
        long duplicates,
        long conflicts,
        long replacedValues,
        @Nullable Instant start,
        @Nullable Instant end,
        List<String> newChannels,
        String createdBy,
        Instant createdAt,
        @Nullable String undoneBy,
        @Nullable Instant undoneAt) {

    String inWords() {
        return "the append" + (fileName == null ? "" : " of '" + fileName + "'") + " by " + createdBy + " at "
                + createdAt;
    }
}

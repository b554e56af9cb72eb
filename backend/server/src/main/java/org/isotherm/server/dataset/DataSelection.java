package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * A request's {@code data}: the rows of a dataset that meet every bound given, less those of any exclusion.
 *
 * @param dataset its id; null only in a request that is then refused
 */
@Schema(requiredProperties = "dataset")
public record DataSelection(
        @Nullable String dataset,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Long fromRow,
        @Nullable Long toRow,
        @Nullable List<@Nullable Window> exclude) {
    /** Every row of a dataset. */
    public static DataSelection all(String dataset) {
        return new DataSelection(dataset, null, null, null, null, null);
    }

    RowRanges rowsOf(Snapshot snapshot) {
        return new Window(from, to, fromRow, toRow)
                .among(snapshot.rows(), snapshot.timed() ? snapshot::firstRowAtOrAfter : null, exclude);
    }
}

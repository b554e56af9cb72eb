package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.isotherm.server.web.ApiException;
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
    private static final int MOST_EXCLUSIONS = 1000;

    /** Every row of a dataset. */
    public static DataSelection all(String dataset) {
        return new DataSelection(dataset, null, null, null, null, null);
    }

    RowRanges rowsOf(Snapshot snapshot) {
        Range period = new Window(from, to, fromRow, toRow).rowsOf(snapshot);
        RowRanges chosen = RowRanges.of(period.from(), period.to());
        if (exclude == null) {
            return chosen;
        }
        if (exclude.size() > MOST_EXCLUSIONS) {
            throw ApiException.unusable("'data.exclude' may have up to " + MOST_EXCLUSIONS + " entries.");
        }
        for (Window exclusion : exclude) {
            if (exclusion == null || exclusion.equals(Window.ALL)) {
                throw ApiException.unusable("Each entry of 'data.exclude' needs from, to, fromRow or toRow.");
            }
            Range rows = exclusion.rowsOf(snapshot);
            chosen = chosen.without(rows.from(), rows.to());
        }
        return chosen;
    }
}

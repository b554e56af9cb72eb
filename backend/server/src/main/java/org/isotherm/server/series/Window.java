package org.isotherm.server.series;

import java.time.Instant;
import org.isotherm.core.request.Bounds;
import org.isotherm.core.rows.RowRanges.Range;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** A choice of rows, by time, by number or by both. It includes its start and excludes its end; null is no bound. */
@ParameterObject
public record Window(
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Long fromRow,
        @Nullable Long toRow) implements Bounds {
    public static final Window ALL = new Window(null, null, null, null);

    /** The rows that meet every bound, which may be none. */
    public Range rowsOf(Snapshot snapshot) {
        return among(snapshot.rows(), snapshot.timed() ? snapshot::firstRowAtOrAfter : null);
    }
}

package org.isotherm.server.intake;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON that {@link RowBodies} reads, for the OpenAPI description of the routes that take it. */
record SentRows(List<SentRow> rows) {
    /** A channel that is left out, or null, is missing. */
    record SentRow(@Nullable Instant time, Map<String, @Nullable Double> values) {}
}

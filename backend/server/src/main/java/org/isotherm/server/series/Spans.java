package org.isotherm.server.series;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Keeps the summaries of a series' spans stored: at once after many rows, and with the next sweep after few, so that
 * small appends pay nothing for them. It takes no lock, and may stop at any point.
 */
@Component
class Spans {
    private static final Logger LOG = LoggerFactory.getLogger(Spans.class);

    private final SpanTable table;

    Spans(SpanTable table) {
        this.table = table;
    }

    /** Stores those that are lacking, in the caller's transaction if there is one. */
    void complete(Snapshot snapshot) {
        complete(snapshot, table.ids(snapshot.id()));
    }

    /** The same, and removes those of replaced chunks. A reader of an older version then goes to their parts. */
    void renew(Snapshot snapshot) {
        Set<UUID> stored = table.ids(snapshot.id());
        complete(snapshot, stored);
        Set<UUID> unused = new HashSet<>(stored);
        Span.within(snapshot.stretches()).forEach(span -> unused.remove(span.id()));
        table.delete(unused);
    }

    private void complete(Snapshot snapshot, Set<UUID> stored) {
        int[] columns = snapshot.layout().allIndexes();
        for (Span span : Span.within(snapshot.stretches())) {
            try {
                if (!stored.contains(span.id())) {
                    table.insert(snapshot.id(), span, Buckets.fromParts(snapshot, span, columns));
                }
            } catch (DamagedChunkException damaged) {
                LOG.warn("Some rows were not summarised. {}", damaged.getMessage());
            }
        }
    }
}

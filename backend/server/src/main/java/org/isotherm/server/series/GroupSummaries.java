package org.isotherm.server.series;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Keeps the summaries of a series' groups stored: at once after many rows, and with the next sweep after few, so that
 * small appends pay nothing for them. It takes no lock, and may stop at any point.
 */
@Component
class GroupSummaries {
    private static final Logger LOG = LoggerFactory.getLogger(GroupSummaries.class);

    private final GroupTable table;

    GroupSummaries(GroupTable table) {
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
        ChunkGroup.within(snapshot.parts()).forEach(group -> unused.remove(group.id()));
        table.delete(unused);
    }

    private void complete(Snapshot snapshot, Set<UUID> stored) {
        int[] columns = snapshot.layout().allIndexes();
        for (ChunkGroup group : ChunkGroup.within(snapshot.parts())) {
            try {
                if (!stored.contains(group.id())) {
                    table.insert(snapshot.id(), group, SummaryReader.fromParts(snapshot, group, columns));
                }
            } catch (DamagedChunkException damaged) {
                LOG.warn("Some rows were not summarised. {}", damaged.getMessage());
            }
        }
    }
}

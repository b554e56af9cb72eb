package org.isotherm.server.series;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Writes and reads the summaries of chunk groups. They only save time: each can be worked out again from its parts. */
@Component
class GroupTable {
    private static final Logger LOG = LoggerFactory.getLogger(GroupTable.class);

    private final JdbcTemplate jdbc;

    GroupTable(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores cells that have all the group's columns. It is one statement, so a group is there whole or not at all. */
    void insert(UUID series, ChunkGroup group, List<Cell> cells) {
        byte[][] columns = IntStream.rangeClosed(0, group.width())
                .mapToObj(position -> ChunkFormat.encode(group, position, cells))
                .toArray(byte[][]::new);
        jdbc.update("""
                insert into series_span (series_id, id, position, format, cells)
                select ?, ?, number - 1, ?, cells from unnest(?) with ordinality as given (cells, number)
                on conflict do nothing""", statement -> {
            statement.setObject(1, series);
            statement.setObject(2, group.id());
            statement.setInt(3, ChunkFormat.VERSION);
            statement.setObject(4, columns);
        });
    }

    /** The cells by the ids of the groups, leaving out those that are not stored or fail their checksum. */
    Map<UUID, List<Cell>> cells(List<ChunkGroup> groups, int[] columns) {
        int[] positions = ChunkFormat.positions(columns, true);
        Fetched fetched = new Fetched(
                jdbc,
                "select id, position, cells from series_span where id = any (?) and position = any (?)",
                groups,
                positions);
        Map<UUID, List<Cell>> cells = new HashMap<>();
        for (ChunkGroup group : groups) {
            List<byte @Nullable []> stored = fetched.of(group, positions);
            if (IntStream.range(0, positions.length).allMatch(i -> usable(group, positions[i], stored.get(i)))) {
                cells.put(group.id(), ChunkFormat.cells(stored));
            }
        }
        return cells;
    }

    Set<UUID> ids(UUID series) {
        return Set.copyOf(jdbc.query(
                "select id from series_span where series_id = ? and position = 0",
                (row, number) -> row.getObject(1, UUID.class),
                series));
    }

    void delete(Collection<UUID> ids) {
        if (!ids.isEmpty()) {
            jdbc.update(
                    "delete from series_span where id = any (?)",
                    statement -> statement.setArray(1, statement.getConnection().createArrayOf("uuid", ids.toArray())));
        }
    }

    private static boolean usable(ChunkGroup group, int position, byte @Nullable [] stored) {
        if (stored == null) {
            return position > group.width();
        }
        boolean intact = ChunkFormat.intact(group, position, stored);
        if (!intact) {
            LOG.warn("The summary {} in series_span fails its checksum, and is passed over.", group.id());
        }
        return intact;
    }
}

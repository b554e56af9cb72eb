package org.isotherm.server.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Some positions of some chunks or groups, as one query found them. The bytes have not been checked. */
final class Fetched {
    private final Map<Key, byte[]> found = new HashMap<>();

    private record Key(UUID part, int position) {}

    /** The query takes an array of ids and one of positions, and selects an id, a position and the bytes. */
    Fetched(JdbcTemplate jdbc, String query, List<? extends Summarised> parts, int[] positions) {
        RowCallbackHandler collect =
                row -> found.put(new Key(row.getObject(1, UUID.class), row.getInt(2)), row.getBytes(3));
        if (!parts.isEmpty() && positions.length > 0) {
            Object[] ids = parts.stream().map(Summarised::id).toArray();
            jdbc.query(
                    query,
                    statement -> {
                        statement.setArray(1, statement.getConnection().createArrayOf("uuid", ids));
                        statement.setObject(2, positions);
                    },
                    collect);
        }
    }

    /** The bytes at each position, or null where there are none. */
    List<byte @Nullable []> of(Summarised part, int[] positions) {
        return Arrays.stream(positions)
                .<byte @Nullable []>mapToObj(position -> found.get(new Key(part.id(), position)))
                .toList();
    }
}

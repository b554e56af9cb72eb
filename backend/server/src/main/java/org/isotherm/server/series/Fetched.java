package org.isotherm.server.series;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/** Some positions of some stretches, as one query found them. The bytes have not been checked. */
final class Fetched {
    private final Map<Place, byte[]> found = new HashMap<>();

    private record Place(UUID stretch, int position) {}

    /** The query takes an array of ids and one of positions, and selects an id, a position and the bytes. */
    Fetched(JdbcTemplate jdbc, String query, List<? extends Stretch> stretches, int[] positions) {
        RowCallbackHandler collect =
                row -> found.put(new Place(row.getObject(1, UUID.class), row.getInt(2)), row.getBytes(3));
        if (!stretches.isEmpty() && positions.length > 0) {
            Object[] ids = stretches.stream().map(Stretch::id).toArray();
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
    List<byte @Nullable []> of(Stretch stretch, int[] positions) {
        return Arrays.stream(positions)
                .<byte @Nullable []>mapToObj(position -> found.get(new Place(stretch.id(), position)))
                .toList();
    }
}

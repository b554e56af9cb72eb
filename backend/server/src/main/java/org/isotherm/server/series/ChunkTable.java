package org.isotherm.server.series;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.Summary.Cell;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.stereotype.Component;

/** Writes and reads the contents of chunks. Nothing leaves this class before it has passed its checksum. */
@Component
class ChunkTable {
    private final JdbcTemplate jdbc;

    ChunkTable(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores rows as a new chunk. The caller provides the transaction. */
    Chunk insert(UUID series, List<String> columns, long firstRow, Rows rows) {
        Chunk chunk = new Chunk(
                UUID.randomUUID(),
                firstRow,
                rows.size(),
                rows.keys()[0],
                rows.keys()[rows.size() - 1],
                columns.size(),
                ContentDigest.of(columns, rows));
        jdbc.update(
                """
                insert into series_chunk (id, series_id, format, first_row, row_count, first_key, last_key, width, digest)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                chunk.id(),
                series,
                ChunkFormat.VERSION,
                firstRow,
                chunk.rows(),
                chunk.firstKey(),
                chunk.lastKey(),
                chunk.width(),
                chunk.digest());
        List<Cell> fine = new Summary(Detail.FINE.shift(chunk)).add(rows).cells();
        List<Cell> coarse = new Summary(Detail.COARSE.shift(chunk)).add(fine).cells();
        jdbc.batchUpdate(
                "insert into series_column (chunk_id, position, coarse, fine, data) values (?, ?, ?, ?, ?)",
                IntStream.rangeClosed(0, chunk.width()).boxed().toList(),
                chunk.width() + 1,
                (statement, position) -> {
                    statement.setObject(1, chunk.id());
                    statement.setInt(2, position);
                    statement.setBytes(3, ChunkFormat.encode(chunk, position, coarse));
                    statement.setBytes(4, ChunkFormat.encode(chunk, position, fine));
                    statement.setBytes(5, ChunkFormat.encode(chunk, position, rows));
                });
        return chunk;
    }

    /** Some columns of a chunk, by their indexes in the layout, with its keys. */
    Rows rows(Layout layout, Chunk chunk, int[] columns) {
        Fetched fetched = fetch(layout, List.of(chunk), columns, true, Detail.ROWS);
        return new Rows(ChunkFormat.keys(fetched.keys(chunk), chunk.rows()), values(fetched, chunk, columns));
    }

    /** The same without the keys, which are then not read. */
    RowBlock values(Layout layout, Chunk chunk, int[] columns) {
        Fetched fetched = fetch(layout, List.of(chunk), columns, false, Detail.ROWS);
        return new RowBlock(chunk.rows(), null, values(fetched, chunk, columns));
    }

    /** The cells of the chunks' summaries, in order. */
    List<Cell> cells(Layout layout, List<Chunk> chunks, int[] columns, Detail detail) {
        Fetched fetched = fetch(layout, chunks, columns, true, detail);
        List<Cell> cells = new ArrayList<>();
        for (Chunk chunk : chunks) {
            cells.addAll(ChunkFormat.cells(fetched.keys(chunk), fetched.columns(chunk, columns)));
        }
        return cells;
    }

    private static double[][] values(Fetched fetched, Chunk chunk, int[] columns) {
        return fetched.columns(chunk, columns).stream()
                .map(stored -> ChunkFormat.values(stored, chunk.rows()))
                .toArray(double[][]::new);
    }

    private Fetched fetch(Layout layout, List<Chunk> chunks, int[] columns, boolean withKeys, Detail detail) {
        int[] positions = IntStream.concat(
                        withKeys ? IntStream.of(ChunkFormat.KEYS) : IntStream.empty(),
                        Arrays.stream(columns).map(column -> column + 1))
                .toArray();
        Map<Place, byte[]> found = new HashMap<>();
        RowCallbackHandler collect =
                row -> found.put(new Place(row.getObject(1, UUID.class), row.getInt(2)), row.getBytes(3));
        jdbc.query(
                "select chunk_id, position, " + detail.field
                        + " from series_column where chunk_id = any (?) and position = any (?)",
                statement -> bind(statement, chunks, positions),
                collect);
        return new Fetched(layout, found);
    }

    private static void bind(PreparedStatement statement, List<Chunk> chunks, int[] positions) throws SQLException {
        Object[] ids = chunks.stream().map(Chunk::id).toArray();
        statement.setArray(1, statement.getConnection().createArrayOf("uuid", ids));
        statement.setObject(2, positions);
    }

    private record Place(UUID chunk, int position) {}

    private record Fetched(Layout layout, Map<Place, byte[]> found) {
        byte[] keys(Chunk chunk) {
            return checked(chunk, ChunkFormat.KEYS);
        }

        List<byte @Nullable []> columns(Chunk chunk, int[] columns) {
            List<byte @Nullable []> stored = new ArrayList<>();
            for (int column : columns) {
                stored.add(column < chunk.width() ? checked(chunk, column + 1) : null);
            }
            return stored;
        }

        private byte[] checked(Chunk chunk, int position) {
            byte[] stored = found.get(new Place(chunk.id(), position));
            if (stored == null || !ChunkFormat.intact(chunk, position, stored)) {
                throw DamagedChunkException.of(layout, chunk, position, stored == null);
            }
            return stored;
        }
    }
}

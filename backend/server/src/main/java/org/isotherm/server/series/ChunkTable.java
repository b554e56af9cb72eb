package org.isotherm.server.series;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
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
        List<byte @Nullable []> stored = stored(layout, chunk, ChunkFormat.positions(columns, true));
        RowBlock block = ChunkFormat.block(stored, chunk.rows(), true);
        return new Rows(Objects.requireNonNull(block.times()), block.columns());
    }

    /** The rows at some positions, as they are stored. Null stands for a column that the chunk is too old to have. */
    List<byte @Nullable []> stored(Layout layout, Chunk chunk, int[] positions) {
        // Every read of rows passes here, so none goes uncounted, whatever its route has reserved.
        Work.reserveUpTo(Footprint.reading(chunk.rows(), positions.length - 1));
        return checked(layout, chunk, positions, Detail.ROWS, fetch(List.of(chunk), positions, Detail.ROWS));
    }

    /** The cells of the chunks' summaries, by the chunks' ids. */
    Map<UUID, List<Cell>> cells(Layout layout, List<Chunk> chunks, int[] columns, Detail detail) {
        int[] positions = ChunkFormat.positions(columns, true);
        Fetched fetched = fetch(chunks, positions, detail);
        return chunks.stream()
                .collect(Collectors.toMap(
                        Chunk::id, chunk -> ChunkFormat.cells(checked(layout, chunk, positions, detail, fetched))));
    }

    private Fetched fetch(List<Chunk> chunks, int[] positions, Detail detail) {
        String query = "select chunk_id, position, " + detail.field
                + " from series_column where chunk_id = any (?) and position = any (?)";
        return new Fetched(jdbc, query, chunks, positions);
    }

    private static List<byte @Nullable []> checked(
            Layout layout, Chunk chunk, int[] positions, Detail detail, Fetched fetched) {
        List<byte @Nullable []> stored = fetched.of(chunk, positions);
        for (int index = 0; index < positions.length; index++) {
            int position = positions[index];
            byte[] bytes = stored.get(index);
            if (bytes == null ? position <= chunk.width() : !ChunkFormat.intact(chunk, position, detail, bytes)) {
                throw DamagedChunkException.of(layout, chunk, position, bytes == null);
            }
        }
        return stored;
    }
}

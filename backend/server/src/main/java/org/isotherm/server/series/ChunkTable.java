package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.IntFunction;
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
    /** A statement takes columns up to so many values: a few rows need one, and many are not copied all at once. */
    private static final int STATEMENT_VALUES = 65_536;

    private static final String WITH_CHUNK = """
            with chunk as (
                insert into series_chunk (id, series_id, format, first_row, row_count, first_key, last_key, width, digest)
                values (?, ?, ?, ?, ?, ?, ?, ?, ?))
            """;
    private static final String INSERT_COLUMNS = """
            insert into series_column (chunk_id, position, coarse, fine, data)
            select ?, unnest(?), unnest(?), unnest(?), unnest(?)""";

    private final JdbcTemplate jdbc;

    ChunkTable(JdbcTemplate jdbc) {
        this.jdbc = jdbc;
    }

    /** Stores rows as a new chunk. The caller provides the transaction. */
    Chunk insert(UUID series, List<String> columns, long firstRow, Rows rows) {
        return insert(series, columns, firstRow, rows, List.of());
    }

    /** The same, but the values of the differences that hold for these rows are left to be worked out on reading. */
    Chunk insert(UUID series, List<String> columns, long firstRow, Rows rows, List<Difference> differences) {
        Chunk chunk = new Chunk(
                UUID.randomUUID(),
                firstRow,
                rows.size(),
                rows.keys()[0],
                rows.keys()[rows.size() - 1],
                columns.size(),
                ContentDigest.of(columns, rows));
        List<Cell> fine = new Summary(Detail.FINE.shift(chunk)).add(rows).cells();
        List<Cell> coarse = new Summary(Detail.COARSE.shift(chunk)).add(fine).cells();
        Map<Integer, Difference> derived = differences.stream()
                .filter(difference -> chunk.width() < Character.MAX_VALUE && difference.holdsFor(rows))
                .collect(Collectors.toMap(difference -> difference.column() + 1, difference -> difference));
        IntFunction<byte[]> data = position -> derived.containsKey(position)
                ? ChunkFormat.encode(chunk, derived.get(position))
                : ChunkFormat.encode(chunk, position, rows);
        int each = Math.max(1, STATEMENT_VALUES / chunk.rows());
        for (int first = 0; first <= chunk.width(); first += each) {
            int end = Math.min(chunk.width() + 1, first + each);
            List<Object> values = new ArrayList<>();
            if (first == 0) {
                values.addAll(List.of(chunk.id(), series, ChunkFormat.VERSION, firstRow, chunk.rows()));
                values.addAll(List.of(chunk.firstKey(), chunk.lastKey(), chunk.width(), chunk.digest()));
            }
            values.addAll(List.of(
                    chunk.id(),
                    IntStream.range(first, end).toArray(),
                    bytes(first, end, position -> ChunkFormat.encode(chunk, position, coarse)),
                    bytes(first, end, position -> ChunkFormat.encode(chunk, position, fine)),
                    bytes(first, end, data)));
            jdbc.update(first == 0 ? WITH_CHUNK + INSERT_COLUMNS : INSERT_COLUMNS, values.toArray());
        }
        return chunk;
    }

    /** Some columns of a chunk, by their indexes in the layout, with its keys. */
    Rows rows(Layout layout, Chunk chunk, int[] columns) {
        List<byte @Nullable []> stored = stored(layout, chunk, ChunkFormat.positions(columns, true));
        RowBlock block = ChunkFormat.block(stored, chunk.rows(), true);
        return new Rows(Objects.requireNonNull(block.times()), block.columns());
    }

    /**
     * The rows at some positions, as they are stored, but with the values of any difference. Null stands for a column
     * that the chunk is too old to have.
     */
    List<byte @Nullable []> stored(Layout layout, Chunk chunk, int[] positions) {
        List<byte @Nullable []> stored = new ArrayList<>(read(layout, chunk, positions));
        Map<Integer, byte @Nullable []> known = new HashMap<>();
        IntStream.range(0, positions.length).forEach(index -> known.put(positions[index], stored.get(index)));
        int[] lacking = stored.stream()
                .flatMapToInt(bytes -> Arrays.stream(ChunkFormat.operands(bytes)))
                .filter(position -> !known.containsKey(position))
                .distinct()
                .toArray();
        if (lacking.length > 0) {
            Work.reserveUpTo(Footprint.reading(chunk.rows(), positions.length + lacking.length - 1));
            List<byte @Nullable []> further = read(layout, chunk, lacking);
            IntStream.range(0, lacking.length).forEach(index -> known.put(lacking[index], further.get(index)));
        }
        for (int index = 0; index < positions.length; index++) {
            int[] operands = ChunkFormat.operands(stored.get(index));
            if (operands.length > 0) {
                stored.set(index, ChunkFormat.difference(known.get(operands[0]), known.get(operands[1]), chunk.rows()));
            }
        }
        return stored;
    }

    private List<byte @Nullable []> read(Layout layout, Chunk chunk, int[] positions) {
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

    private static byte[][] bytes(int first, int end, IntFunction<byte[]> ofPosition) {
        return IntStream.range(first, end).mapToObj(ofPosition).toArray(byte[][]::new);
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

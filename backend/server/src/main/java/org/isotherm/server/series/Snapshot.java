package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.RowSource;
import org.isotherm.server.series.Summary.Cell;

/**
 * A series as it was at one moment. Later appends, compaction and deletion do not change it. It holds no connection and
 * needs no closing: it stays readable as long as it is read at least once in {@code isotherm.series.keep-replaced}.
 * Any read throws a {@link DamagedChunkException} rather than return a value that failed its checksum.
 */
public final class Snapshot implements RowSource {
    /** Bounds the summaries that one query returns to some megabytes. */
    private static final int CELLS_PER_QUERY = 100_000;

    private final Layout layout;
    private final ChunkTable chunks;
    private final Heartbeat heartbeat;
    private final List<Extent> blocks;
    private final long takenAt = System.nanoTime();

    Snapshot(Layout layout, ChunkTable chunks, Heartbeat heartbeat) {
        this.layout = layout;
        this.chunks = chunks;
        this.heartbeat = heartbeat;
        this.blocks = layout.chunks().stream()
                .map(chunk -> layout.timed()
                        ? new Extent(chunk.firstRow(), chunk.rows(), chunk.firstKey(), chunk.lastKey())
                        : new Extent(chunk.firstRow(), chunk.rows(), 0, 0))
                .toList();
    }

    /** The id of the series. */
    public UUID id() {
        return layout.id();
    }

    @Override
    public List<String> channels() {
        return layout.columns();
    }

    @Override
    public boolean timed() {
        return layout.timed();
    }

    @Override
    public List<Extent> blocks() {
        return blocks;
    }

    @Override
    public RowBlock read(int block, List<String> channels, boolean withTimes) {
        Chunk chunk = layout.chunks().get(block);
        int[] columns = layout.indexesOf(channels);
        return withTimes && timed()
                ? table().rows(layout, chunk, columns).toBlock(true)
                : table().values(layout, chunk, columns);
    }

    /** Those rows from {@code fromRow} up to {@code toRow} that exist, as one block: for as many as fit in memory. */
    public RowBlock read(long fromRow, long toRow, List<String> channels) {
        return readRows(new Range(fromRow, toRow), layout.indexesOf(channels)).toBlock(timed());
    }

    /** The same rows a block at a time, each read when the iteration reaches it. */
    public Iterable<RowBlock> stream(long fromRow, long toRow, List<String> channels) {
        int[] columns = layout.indexesOf(channels);
        Range range = new Range(fromRow, toRow);
        List<Chunk> wanted = layout.chunksOfRows(fromRow, toRow);
        return () -> wanted.stream()
                .map(chunk -> readRows(chunk, range, columns).toBlock(timed()))
                .iterator();
    }

    /** The number of the first row at or after a time in microseconds, or {@link #rows()} if there is none. */
    public long firstRowAtOrAfter(long time) {
        if (!timed()) {
            throw new IllegalStateException("The series has no times.");
        }
        int index = layout.chunkOfKey(time);
        if (index == blocks.size()) {
            return rows();
        }
        Chunk chunk = layout.chunks().get(index);
        return chunk.firstRow()
                + (time <= chunk.firstKey()
                        ? 0
                        : table().rows(layout, chunk, new int[0]).firstAtOrAfter(time));
    }

    /** Refuses, in words for the user, a name that is not one of {@link #channels()}. */
    public void requireChannels(List<String> names) {
        layout.indexesOf(names);
    }

    /** Sixteen hexadecimal digits that depend on the times, names and values, and not on how the rows arrived. */
    public String checksum() {
        return HexFormat.of()
                .toHexDigits(layout.chunks().stream().mapToLong(Chunk::digest).sum());
    }

    /** The statistics of each channel over all rows, from the stored summaries. */
    public List<ColumnStatistics> statistics() {
        ColumnStatistics[] totals = new ColumnStatistics[channels().size()];
        Arrays.fill(totals, ColumnStatistics.EMPTY);
        readCells(layout.chunks(), layout.allIndexes(), Detail.COARSE, cells -> {
            for (Cell cell : cells) {
                Arrays.setAll(totals, column -> totals[column].plus(cell.columns()[column]));
            }
        });
        return List.of(totals);
    }

    Layout layout() {
        return layout;
    }

    Rows readRows(Range range, int[] columns) {
        List<Rows> parts = new ArrayList<>();
        for (Chunk chunk : layout.chunksOfRows(range.from(), range.to())) {
            parts.add(readRows(chunk, range, columns));
        }
        return Rows.concat(parts, columns.length);
    }

    /** The rows of a chunk that lie in the range. */
    Rows readRows(Chunk chunk, Range range, int[] columns) {
        return table().rows(layout, chunk, columns)
                .slice((int) (Math.max(range.from(), chunk.firstRow()) - chunk.firstRow()), (int)
                        (Math.min(range.to(), chunk.endRow()) - chunk.firstRow()));
    }

    void readCells(List<Chunk> wanted, int[] columns, Detail detail, Consumer<List<Cell>> sink) {
        int from = 0;
        long cells = 0;
        for (int index = 0; index < wanted.size(); index++) {
            cells += (columns.length + 1L) * (2 + wanted.get(index).rows() / detail.rowsPerCell);
            if (cells >= CELLS_PER_QUERY || index == wanted.size() - 1) {
                sink.accept(table().cells(layout, wanted.subList(from, index + 1), columns, detail));
                from = index + 1;
                cells = 0;
            }
        }
    }

    private ChunkTable table() {
        heartbeat.reading(layout, System.nanoTime() - takenAt);
        return chunks;
    }
}

package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * A series as it was at one moment. Later appends, compaction and deletion do not change it. It holds no connection and
 * needs no closing: it stays readable as long as it is read at least once in {@code isotherm.series.keep-replaced}.
 * Any read throws a {@link DamagedChunkException} rather than return a value that failed its checksum.
 */
public final class Snapshot implements RowSource {
    private final Layout layout;
    private final Tables tables;
    private final List<Extent> blocks;
    private final Supplier<List<Summarised>> parts;
    private final Overlay overlay;
    private final long takenAt;

    /** Where a snapshot reads, and whom it tells that it does. */
    record Tables(ChunkTable chunks, GroupTable groups, Heartbeat heartbeat) {}

    Snapshot(Layout layout, Tables tables) {
        this(
                layout,
                tables,
                blocksOf(layout),
                SingletonSupplier.of(() -> ChunkGroup.over(layout.chunks())),
                Overlay.NONE,
                System.nanoTime());
    }

    private Snapshot(
            Layout layout,
            Tables tables,
            List<Extent> blocks,
            Supplier<List<Summarised>> parts,
            Overlay overlay,
            long takenAt) {
        this.takenAt = takenAt;
        this.layout = layout;
        this.tables = tables;
        this.blocks = blocks;
        this.parts = parts;
        this.overlay = overlay;
    }

    /** The same rows, which every read gives with these corrections applied in turn. The series must have times. */
    public Snapshot corrected(List<Correction> corrections) {
        return corrections.isEmpty() ? asSent() : with(Overlay.of(corrections, channels()));
    }

    /** The same rows without corrections. */
    public Snapshot asSent() {
        return corrections().isEmpty() ? this : with(Overlay.NONE);
    }

    /** The corrections that reads apply, in their order. */
    public List<Correction> corrections() {
        return overlay.corrections();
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
        return read(
                block,
                channels,
                withTimes,
                positions -> readStored(layout.chunks().get(block), positions));
    }

    /** The same, from the bytes that {@code stored} gives for some positions of the block's chunk. */
    RowBlock read(
            int block, List<String> channels, boolean withTimes, Function<int[], List<byte @Nullable []>> stored) {
        Chunk chunk = layout.chunks().get(block);
        int[] columns = layout.indexesOf(channels);
        boolean corrected = overlay.touches(chunk, columns);
        boolean withKeys = corrected || (withTimes && timed());
        RowBlock sent =
                ChunkFormat.block(stored.apply(ChunkFormat.positions(columns, withKeys)), chunk.rows(), withKeys);
        return corrected
                ? overlay.apply(new Rows(Objects.requireNonNull(sent.times()), sent.columns()), columns)
                        .toBlock(withTimes)
                : sent;
    }

    /** Those rows from {@code fromRow} up to {@code toRow} that exist, as one block: for as many as fit in memory. */
    public RowBlock read(long fromRow, long toRow, List<String> channels) {
        long values = Math.max(0, Math.min(toRow, rows()) - fromRow) * (channels.size() + 1);
        Work.reserveUpTo(bytesToRead(fromRow, toRow, channels.size()) + 2L * Double.BYTES * values);
        return readRows(new Range(fromRow, toRow), layout.indexesOf(channels)).toBlock(timed());
    }

    /** The same rows a block at a time, each read when the iteration reaches it. */
    public Iterable<RowBlock> stream(long fromRow, long toRow, List<String> channels) {
        int[] columns = layout.indexesOf(channels);
        Range range = new Range(fromRow, toRow);
        List<Chunk> wanted = layout.chunksOfRows(fromRow, toRow);
        Work.reserveUpTo(bytesToRead(fromRow, toRow, channels.size()));
        return () -> wanted.stream()
                .map(chunk -> readRows(chunk, range, columns).toBlock(timed()))
                .iterator();
    }

    /** The memory that it takes to go through these rows with so many channels. */
    public long bytesToRead(long fromRow, long toRow, int channels) {
        return Footprint.reading(
                layout.chunksOfRows(fromRow, toRow).stream()
                        .mapToInt(Chunk::rows)
                        .max()
                        .orElse(0),
                channels);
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
                        : tables().chunks().rows(layout, chunk, new int[0]).firstAtOrAfter(time));
    }

    /** Refuses, in words for the user, a name that is not one of {@link #channels()}. */
    public void requireChannels(List<String> names) {
        layout.indexesOf(names);
    }

    /** Sixteen hexadecimal digits that depend on the times, names and values as sent, and not on how the rows arrived. */
    public String checksum() {
        return HexFormat.of()
                .toHexDigits(layout.chunks().stream().mapToLong(Chunk::digest).sum());
    }

    /** The statistics of each channel over all rows, from the stored summaries. */
    public List<ColumnStatistics> statistics() {
        return SummaryReader.totals(this, new Range(0, rows()), layout.allIndexes());
    }

    /** The statistics of one channel over all rows. */
    public ColumnStatistics statistics(String channel) {
        return statistics(channel, new Range(0, rows()));
    }

    /** The statistics of one channel over some rows. */
    public ColumnStatistics statistics(String channel, Range range) {
        return SummaryReader.totals(this, range, layout.indexesOf(List.of(channel)))
                .get(0);
    }

    /**
     * Some rows as cells of equal duration: one for each row if there are at most {@code most}, and else between half as
     * many and that many, less those without rows. The work follows the number of cells and not that of the rows.
     */
    public List<Cell> cells(Range range, List<String> channels, int most) {
        return SummaryReader.cells(this, range, layout.indexesOf(channels), most);
    }

    /** The same version, just found to be still the current one. */
    Snapshot again() {
        return new Snapshot(layout, tables, blocks, parts, overlay, System.nanoTime());
    }

    Overlay overlay() {
        return overlay;
    }

    /** The top of the tree of groups: a few groups and chunks that hold all rows. */
    List<Summarised> parts() {
        return parts.get();
    }

    /** A row's time in microseconds, or its number in a series without times. */
    public long time(long row) {
        return readRows(new Range(row, row + 1), new int[0]).keys()[0];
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
        Rows sent = tables().chunks()
                .rows(layout, chunk, columns)
                .slice((int) (Math.max(range.from(), chunk.firstRow()) - chunk.firstRow()), (int)
                        (Math.min(range.to(), chunk.endRow()) - chunk.firstRow()));
        return overlay.apply(sent, columns);
    }

    List<byte @Nullable []> readStored(Chunk chunk, int[] positions) {
        return tables().chunks().stored(layout, chunk, positions);
    }

    Map<UUID, List<Cell>> readCells(List<Chunk> chunks, int[] columns, Detail detail) {
        return tables().chunks().cells(layout, chunks, columns, detail);
    }

    Map<UUID, List<Cell>> readCells(List<ChunkGroup> groups, int[] columns) {
        return tables().groups().cells(groups, columns);
    }

    private Snapshot with(Overlay other) {
        return new Snapshot(layout, tables, blocks, parts, other, takenAt);
    }

    private Tables tables() {
        tables.heartbeat().reading(layout, System.nanoTime() - takenAt);
        return tables;
    }

    private static List<Extent> blocksOf(Layout layout) {
        return layout.chunks().stream()
                .map(chunk -> layout.timed()
                        ? new Extent(chunk.firstRow(), chunk.rows(), chunk.firstKey(), chunk.lastKey())
                        : new Extent(chunk.firstRow(), chunk.rows(), 0, 0))
                .toList();
    }
}

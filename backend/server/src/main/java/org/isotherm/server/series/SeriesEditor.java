package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;

/**
 * Changes a locked series by replacing chunks, within the transaction that locked it. Blocks must be in time order.
 * Their columns are matched by name: new names become new columns, and those left out are missing. Use one editor for
 * a series at a time, and let the transaction roll back if it throws.
 */
public final class SeriesEditor {
    /** A few late rows cut their chunk into chunks of this size, so that the next late row rewrites little. */
    private static final int SMALL_CHUNK_ROWS = 4096;

    private static final int MOST_CHUNKS_IN_MEMORY = 4;

    private final SeriesTable series;
    private final Snapshot.Tables tables;
    private final Map<String, ColumnStatistics> gained = new HashMap<>();
    private Layout layout;
    private long rowsWritten;

    SeriesEditor(Layout layout, SeriesTable series, Snapshot.Tables tables) {
        this.layout = layout;
        this.series = series;
        this.tables = tables;
    }

    /** Adds rows behind the last, without looking for duplicates. They may repeat its time but not precede it. */
    public void append(List<String> columns, RowBlock block) {
        Rows rows = widen(columns, block, layout.rows());
        if (rows.size() == 0) {
            return;
        }
        if (layout.rows() > 0 && rows.keys()[0] < chunk(chunkCount() - 1).lastKey()) {
            throw new IllegalArgumentException("Appended rows must not precede the last stored row.");
        }
        appendRows(rows);
    }

    /**
     * Adds rows wherever their times belong, and fills missing cells of stored rows. Values that contradict stored ones
     * are counted, and it is for the caller to roll back.
     *
     * @param replace whether such a value takes the place of the stored one
     * @param changes hears, in order, what has changed
     */
    public Merged merge(List<String> columns, RowBlock block, boolean replace, Consumer<Changes> changes) {
        requireTimed(true);
        return mergeRows(widen(columns, block, 0), replace, changes);
    }

    /** The same for a series without times, in which rows are told apart by their numbers. */
    public Merged mergeAt(
            long firstRow, List<String> columns, RowBlock block, boolean replace, Consumer<Changes> changes) {
        requireTimed(false);
        if (firstRow < 0 || firstRow > layout.rows()) {
            throw new UnusableInputException(
                    "Rows cannot be added at row " + firstRow + ": the next free row is " + layout.rows() + ".");
        }
        return mergeRows(widen(columns, block, firstRow), replace, changes);
    }

    /** Takes back what a merge changed. Without times, the rows that it inserted must be the last. */
    public void takeBack(Changes changes) {
        Rows keys = changes.keysAsRows();
        if (!layout.timed() && changes.firstInserted() < keys.size()) {
            if (changes.lastKey() != layout.rows() - 1) {
                throw new IllegalArgumentException("Rows without times can only be removed at the end.");
            }
            cutAt(keys.keys()[changes.firstInserted()]);
        }
        for (int done = 0; done < keys.size() && layout.chunkOfKey(keys.keys()[done]) < chunkCount(); ) {
            int from = layout.chunkOfKey(keys.keys()[done]);
            int to = endOfChunksFor(from, keys.keys()[done]);
            int end = endOfRowsFor(to, keys);
            replace(from, to, changes.takeBack(done, end, read(from, to), layout), capacity());
            done = end;
        }
        series.setFragmented(layout.id(), true);
    }

    /** Removes columns. A chunk knows them by position, so each that reaches the first of them is written anew. */
    public void removeColumns(List<String> names) {
        Layout old = layout;
        List<String> kept =
                old.columns().stream().filter(name -> !names.contains(name)).toList();
        int first = Arrays.stream(old.indexesOf(names)).min().orElse(width());
        layout = new Layout(old.id(), old.timed(), kept, old.version(), old.chunks());
        series.setColumns(old.id(), kept);
        for (int index = chunkCount() - 1; index >= 0; index--) {
            Chunk chunk = chunk(index);
            if (chunk.width() > first) {
                replace(index, index + 1, tables.chunks().rows(old, chunk, old.indexesOf(kept)), chunk.rows());
            }
        }
    }

    /** Removes the rows at and after a time in microseconds, so that others can be appended in their place. */
    public void removeFrom(long time) {
        requireTimed(true);
        cutAt(time);
    }

    /** Puts rows in the place of the stored ones from a time in microseconds through their own last time. */
    public void replaceFrom(long time, List<String> columns, RowBlock block) {
        requireTimed(true);
        Rows rows = widen(columns, block, 0);
        int first = layout.chunkOfKey(time);
        if (first == chunkCount()) {
            appendRows(rows);
            return;
        }
        long after = rows.keys()[rows.size() - 1] + 1;
        int last = Math.min(layout.chunkOfKey(after), chunkCount() - 1);
        Rows before = read(first, first + 1);
        Rows behind = last == first ? before : read(last, last + 1);
        List<Rows> parts = List.of(
                before.slice(0, before.firstAtOrAfter(time)),
                rows,
                behind.slice(behind.firstAtOrAfter(after), behind.size()));
        rewrite(first, last + 1, Rows.concat(parts, width()), rows.size());
    }

    /** The values that merging has added to a column so far. Its statistics can be kept up to date without reading it. */
    public ColumnStatistics gained(String column) {
        return gained.getOrDefault(column, ColumnStatistics.EMPTY);
    }

    /** The series with the changes so far, for this thread alone. */
    public Snapshot snapshot() {
        return new Snapshot(layout, tables);
    }

    /** Whether the rows written so far could fill a group of their own. */
    boolean wroteMuch() {
        return rowsWritten >= (long) ChunkGroup.FEWEST_CHUNKS * capacity();
    }

    /** Joins the first run of chunks that fit in one, and tells whether there was any. */
    boolean compactOnce() {
        for (int from = 0; from < chunkCount(); from++) {
            int to = from + 1;
            while (to < chunkCount() && chunk(to).endRow() - chunk(from).firstRow() <= capacity()) {
                to++;
            }
            // Small chunks at the end are left to later appends, which would otherwise keep this going for ever.
            if (to - from > 1 && (to < chunkCount() || to - from > 2)) {
                replace(from, to, read(from, to), capacity());
                return true;
            }
        }
        series.setFragmented(layout.id(), false);
        return false;
    }

    private void cutAt(long key) {
        int first = layout.chunkOfKey(key);
        if (first < chunkCount()) {
            Rows cut = read(first, chunk(first).firstKey() < key ? first + 1 : first);
            replace(first, chunkCount(), cut.slice(0, cut.firstAtOrAfter(key)), capacity());
        }
    }

    private Merged mergeRows(Rows incoming, boolean replace, Consumer<Changes> changes) {
        Merged total = Merged.NOTHING;
        for (int done = 0; done < incoming.size(); ) {
            int from = layout.chunkOfKey(incoming.keys()[done]);
            boolean behindAll = from == chunkCount();
            int to = behindAll ? from : endOfChunksFor(from, incoming.keys()[done]);
            // A few channels of many rows become far more values in a wide series.
            int end = Math.min(done + capacity(), behindAll ? incoming.size() : endOfRowsFor(to, incoming));
            Work.reserveUpTo(Footprint.rewriting(end - done, width()));
            RowMerge merge = new RowMerge(layout, read(from, to), incoming.slice(done, end), replace);
            if (behindAll) {
                appendRows(merge.rows());
            } else if (merge.changedRows() > 0) {
                rewrite(from, to, merge.rows(), merge.changedRows());
            }
            if (merge.changedRows() > 0) {
                changes.accept(merge.changes());
            }
            for (int column = 0; column < width(); column++) {
                gained.merge(layout.columns().get(column), merge.gained(column), ColumnStatistics::plus);
            }
            total = total.plus(merge.counts());
            done = end;
        }
        return total;
    }

    /** The rows of one time may lie in several chunks, and an incoming row must meet them all. */
    private int endOfChunksFor(int from, long key) {
        int to = from + 1;
        while (to < chunkCount() && chunk(to).firstKey() == key) {
            to++;
        }
        if (to - from > 1
                && chunk(to - 1).endRow() - chunk(from).firstRow() > (long) MOST_CHUNKS_IN_MEMORY * capacity()) {
            throw new UnusableInputException(
                    "Too many stored rows have the time " + Micros.instant(key) + " to compare a new one with them.");
        }
        return to;
    }

    /** The end of the incoming rows that concern no chunk from {@code to} on. */
    private int endOfRowsFor(int to, Rows incoming) {
        long last = chunk(to - 1).lastKey();
        boolean continues = to < chunkCount() && chunk(to).firstKey() == last;
        return incoming.firstAtOrAfter(continues ? last : last + 1);
    }

    private void rewrite(int from, int to, Rows rows, long changed) {
        boolean cut = changed < SMALL_CHUNK_ROWS && rows.size() > 2 * SMALL_CHUNK_ROWS;
        replace(from, to, rows, cut ? Math.min(SMALL_CHUNK_ROWS, capacity()) : capacity());
        if (cut) {
            series.setFragmented(layout.id(), true);
        }
    }

    /**
     * Takes in the last chunks unless they are half full or over twice as large as what follows. Small chunks then halve
     * in size towards the end, so there are at most 15 of them, and a row is rewritten a logarithmic number of times.
     */
    private void appendRows(Rows rows) {
        int from = chunkCount();
        long gathered = rows.size();
        while (from > 0
                && chunk(from - 1).rows() < capacity() / 2
                && chunk(from - 1).rows() <= 2 * gathered) {
            from--;
            gathered += chunk(from).rows();
        }
        if (from < chunkCount() && !Work.reserveIfFree(Footprint.rewriting(gathered, width()))) {
            // A logger's row must not wait for large work to end. The next sweep joins the chunks instead.
            from = chunkCount();
            series.setFragmented(layout.id(), true);
        }
        Rows all = from == chunkCount() ? rows : Rows.concat(List.of(read(from, chunkCount()), rows), width());
        replace(from, chunkCount(), all, capacity());
    }

    /** Puts rows, in equal chunks of at most the given size, in the place of some chunks. */
    private void replace(int from, int to, Rows rows, int chunkRows) {
        Work.reserveUpTo(Footprint.rewriting(rows.size(), width()));
        long firstRow = from == 0 ? 0 : chunk(from - 1).endRow();
        long endRow = to == from ? firstRow : chunk(to - 1).endRow();
        long shift = rows.size() - (endRow - firstRow);
        if (to > from) {
            series.retire(layout, firstRow, endRow);
        }
        if (shift != 0 && to < chunkCount()) {
            series.move(layout.id(), endRow, shift);
        }
        List<Chunk> chunks = new ArrayList<>(layout.chunks().subList(0, from));
        int count = (rows.size() + chunkRows - 1) / chunkRows;
        for (long index = 0; index < count; index++) {
            int start = (int) (rows.size() * index / count);
            int end = (int) (rows.size() * (index + 1) / count);
            chunks.add(tables.chunks().insert(layout.id(), layout.columns(), firstRow + start, rows.slice(start, end)));
        }
        rowsWritten += rows.size();
        layout.chunks().subList(to, chunkCount()).forEach(chunk -> chunks.add(chunk.movedBy(shift)));
        layout = new Layout(layout.id(), layout.timed(), layout.columns(), layout.version(), chunks);
    }

    /** Brings a block into the series' columns, adding those that are new. */
    private Rows widen(List<String> names, RowBlock block, long firstRow) {
        SeriesStore.requireDistinct(names);
        requireTimed(block.times() != null);
        Set<String> all = new LinkedHashSet<>(layout.columns());
        if (all.addAll(names)) {
            cutToFit(Chunk.capacity(all.size()));
            layout = new Layout(layout.id(), layout.timed(), List.copyOf(all), layout.version(), layout.chunks());
            series.setColumns(layout.id(), layout.columns());
        }
        double[][] columns = new double[width()][];
        Arrays.fill(columns, Rows.missing(block.rows()));
        int[] indexes = layout.indexesOf(names);
        for (int column = 0; column < indexes.length; column++) {
            columns[indexes[column]] = block.columns()[column];
        }
        return new Rows(Rows.of(block, firstRow).keys(), columns);
    }

    /** Chunks are read whole, so those of a narrow series must shrink before it becomes far wider. */
    private void cutToFit(int newCapacity) {
        for (int index = chunkCount() - 1; index >= 0; index--) {
            if (chunk(index).rows() > MOST_CHUNKS_IN_MEMORY * newCapacity) {
                replace(index, index + 1, read(index, index + 1), newCapacity);
            }
        }
    }

    private Rows read(int from, int to) {
        if (to > from) {
            Work.reserveUpTo(
                    Footprint.rewriting(chunk(to - 1).endRow() - chunk(from).firstRow(), width()));
        }
        return Rows.concat(
                layout.chunks().subList(from, to).stream()
                        .map(chunk -> tables.chunks().rows(layout, chunk, layout.allIndexes()))
                        .toList(),
                width());
    }

    private void requireTimed(boolean timed) {
        if (layout.timed() != timed) {
            throw new IllegalArgumentException("The series has " + (layout.timed() ? "times." : "no times."));
        }
    }

    private Chunk chunk(int index) {
        return layout.chunks().get(index);
    }

    private int chunkCount() {
        return layout.chunks().size();
    }

    private int width() {
        return layout.columns().size();
    }

    private int capacity() {
        return Chunk.capacity(width());
    }
}

package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowRanges.Range;

/**
 * Reduces a range of rows to a bounded number of cells, exactly. Each part of it is read in the least detail that will
 * do, so the work follows the number of cells and not that of the rows. Rows are read only from the two chunks that the
 * range cuts, from those in which a correction begins or ends, and from chunks with few rows to a bucket.
 */
final class SummaryReader {
    /** Bounds the summaries that are in memory at a time to some megabytes. */
    private static final int MOST_PENDING_VALUES = 100_000;

    private final Snapshot snapshot;
    private final Range range;
    private final int[] columns;
    private final int shift;
    private final Summary summary;

    /** The next chunks and groups, whose summaries will be fetched together. */
    private final List<Summarised> pending = new ArrayList<>();

    private long pendingValues;

    private SummaryReader(Snapshot snapshot, Range range, int[] columns, int shift) {
        this.snapshot = snapshot;
        this.range = range;
        this.columns = columns;
        this.shift = shift;
        this.summary = new Summary(shift);
    }

    static List<Cell> cells(Snapshot snapshot, Range range, int[] columns, int most) {
        if (range.to() - range.from() <= most) {
            Rows rows = snapshot.readRows(range, columns);
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> Summary.cell(rows, row, row + 1))
                    .toList();
        }
        int shift = Summary.shift(snapshot.time(range.from()), snapshot.time(range.to() - 1), most);
        return new SummaryReader(snapshot, range, columns, shift).reduce(snapshot.parts());
    }

    /** The statistics of each column over the whole range. */
    static List<ColumnStatistics> totals(Snapshot snapshot, Range range, int[] columns) {
        List<Cell> cells = new SummaryReader(snapshot, range, columns, Long.SIZE - 1).reduce(snapshot.parts());
        return IntStream.range(0, columns.length)
                .mapToObj(column -> cells.stream()
                        .map(cell -> cell.columns()[column])
                        .reduce(ColumnStatistics.EMPTY, ColumnStatistics::plus))
                .toList();
    }

    /** A group's summary, as it is or would be stored if the snapshot has no corrections. */
    static List<Cell> fromParts(Snapshot snapshot, ChunkGroup group, int[] columns) {
        return new SummaryReader(snapshot, new Range(group.firstRow(), group.endRow()), columns, group.shift())
                .reduce(group.parts());
    }

    private List<Cell> reduce(List<Summarised> parts) {
        parts.forEach(this::add);
        addPending();
        return summary.cells();
    }

    private void add(Summarised part) {
        if (Math.max(part.firstRow(), range.from()) >= Math.min(part.endRow(), range.to())) {
            return;
        }
        boolean whole = part.firstRow() >= range.from()
                && part.endRow() <= range.to()
                && !snapshot.overlay().divides(part, columns);
        if (part instanceof ChunkGroup group) {
            if (whole && group.shift() <= shift) {
                postpone(group, group.mostCells());
            } else {
                group.parts().forEach(this::add);
            }
        } else if (part instanceof Chunk chunk) {
            Detail detail = whole ? Detail.enoughFor(chunk, shift) : Detail.ROWS;
            if (detail == Detail.ROWS) {
                addPending();
                summary.add(snapshot.readRows(chunk, range, columns));
            } else {
                postpone(chunk, detail.mostCells(chunk));
            }
        }
    }

    private void postpone(Summarised part, int cells) {
        pending.add(part);
        pendingValues += (columns.length + 1L) * cells;
        if (pendingValues >= MOST_PENDING_VALUES) {
            addPending();
        }
    }

    private void addPending() {
        Map<UUID, List<Cell>> stored = new HashMap<>(snapshot.readCells(pending(ChunkGroup.class), columns));
        for (Detail detail : List.of(Detail.COARSE, Detail.FINE)) {
            List<Chunk> chunks = pending(Chunk.class).stream()
                    .filter(chunk -> Detail.enoughFor(chunk, shift) == detail)
                    .toList();
            stored.putAll(snapshot.readCells(chunks, columns, detail));
        }
        for (Summarised part : pending) {
            List<Cell> cells = stored.get(part.id());
            // Only a group can be absent. An absent chunk is damage, and has been thrown.
            summary.add(
                    cells == null
                            ? fromParts(snapshot, (ChunkGroup) part, columns)
                            : snapshot.overlay().apply(cells, part, columns));
        }
        pending.clear();
        pendingValues = 0;
    }

    private <T extends Summarised> List<T> pending(Class<T> kind) {
        return pending.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}

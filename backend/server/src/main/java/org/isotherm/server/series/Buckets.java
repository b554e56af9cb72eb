package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.server.series.Summary.Cell;

/**
 * Reduces a range of rows to a bounded number of cells, exactly. Each part of it is read in the least detail that will
 * do, so the work follows the number of cells and not that of the rows. Rows are read only from the two chunks that the
 * range cuts, from those in which a correction begins or ends, and from chunks with few rows to a bucket.
 */
final class Buckets {
    /** Bounds the summaries that are in memory at a time to some megabytes. */
    private static final int MOST_PENDING_VALUES = 100_000;

    private final Snapshot snapshot;
    private final Range range;
    private final int[] columns;
    private final int shift;
    private final Summary summary;

    /** The next stretches, whose summaries will be fetched together. */
    private final List<Stretch> pending = new ArrayList<>();

    private long pendingValues;

    private Buckets(Snapshot snapshot, Range range, int[] columns, int shift) {
        this.snapshot = snapshot;
        this.range = range;
        this.columns = columns;
        this.shift = shift;
        this.summary = new Summary(shift);
    }

    /** One cell for each row if there are at most {@code most}, and else between half as many and that many. */
    static List<Cell> of(Snapshot snapshot, Range range, int[] columns, int most) {
        if (range.to() - range.from() <= most) {
            Rows rows = snapshot.readRows(range, columns);
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> Summary.cell(rows, row, row + 1))
                    .toList();
        }
        int shift = Summary.shift(snapshot.time(range.from()), snapshot.time(range.to() - 1), most);
        return new Buckets(snapshot, range, columns, shift).reduce(snapshot.stretches());
    }

    /** The statistics of each column over the whole range. */
    static List<ColumnStatistics> totals(Snapshot snapshot, Range range, int[] columns) {
        List<Cell> cells = new Buckets(snapshot, range, columns, Long.SIZE - 1).reduce(snapshot.stretches());
        return IntStream.range(0, columns.length)
                .mapToObj(column -> cells.stream()
                        .map(cell -> cell.columns()[column])
                        .reduce(ColumnStatistics.EMPTY, ColumnStatistics::plus))
                .toList();
    }

    /** A span's summary, as it is or would be stored if the snapshot has no corrections. */
    static List<Cell> fromParts(Snapshot snapshot, Span span, int[] columns) {
        return new Buckets(snapshot, new Range(span.firstRow(), span.endRow()), columns, span.shift())
                .reduce(span.parts());
    }

    private List<Cell> reduce(List<Stretch> stretches) {
        stretches.forEach(this::add);
        addPending();
        return summary.cells();
    }

    private void add(Stretch stretch) {
        if (Math.max(stretch.firstRow(), range.from()) >= Math.min(stretch.endRow(), range.to())) {
            return;
        }
        boolean whole = stretch.firstRow() >= range.from()
                && stretch.endRow() <= range.to()
                && !snapshot.overlay().divides(stretch, columns);
        if (stretch instanceof Span span) {
            if (whole && span.shift() <= shift) {
                postpone(span, span.mostCells());
            } else {
                span.parts().forEach(this::add);
            }
        } else if (stretch instanceof Chunk chunk) {
            Detail detail = whole ? Detail.enoughFor(chunk, shift) : Detail.ROWS;
            if (detail == Detail.ROWS) {
                addPending();
                summary.add(snapshot.readRows(chunk, range, columns));
            } else {
                postpone(chunk, detail.mostCells(chunk));
            }
        }
    }

    private void postpone(Stretch stretch, int cells) {
        pending.add(stretch);
        pendingValues += (columns.length + 1L) * cells;
        if (pendingValues >= MOST_PENDING_VALUES) {
            addPending();
        }
    }

    private void addPending() {
        Map<UUID, List<Cell>> stored = new HashMap<>(snapshot.readCells(pending(Span.class), columns));
        for (Detail detail : List.of(Detail.COARSE, Detail.FINE)) {
            List<Chunk> chunks = pending(Chunk.class).stream()
                    .filter(chunk -> Detail.enoughFor(chunk, shift) == detail)
                    .toList();
            stored.putAll(snapshot.readCells(chunks, columns, detail));
        }
        for (Stretch stretch : pending) {
            List<Cell> cells = stored.get(stretch.id());
            // Only a span can be absent. An absent chunk is damage, and has been thrown.
            summary.add(
                    cells == null
                            ? fromParts(snapshot, (Span) stretch, columns)
                            : snapshot.overlay().apply(cells, stretch, columns));
        }
        pending.clear();
        pendingValues = 0;
    }

    private <T extends Stretch> List<T> pending(Class<T> kind) {
        return pending.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}

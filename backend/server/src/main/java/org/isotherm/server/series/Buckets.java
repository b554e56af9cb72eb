package org.isotherm.server.series;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.server.series.Summary.Cell;

/**
 * Reduces a range of rows to a bounded number of cells, exactly. Each chunk is read in the least detail that will do.
 * Rows are read only from the two chunks that the range cuts, and from chunks with few rows to a bucket.
 */
final class Buckets {
    private Buckets() {}

    /** One cell for each row if there are at most {@code most}, and else between half as many and that many. */
    static List<Cell> of(Snapshot snapshot, Range range, int[] columns, int most) {
        if (range.to() - range.from() <= most) {
            Rows rows = snapshot.readRows(range, columns);
            return IntStream.range(0, rows.size())
                    .mapToObj(row -> Summary.cell(rows, row, row + 1))
                    .toList();
        }
        List<Chunk> chunks = snapshot.layout().chunksOfRows(range.from(), range.to());
        int shift = Summary.shift(key(snapshot, range.from()), key(snapshot, range.to() - 1), most);
        Summary summary = new Summary(shift);
        for (int from = 0; from < chunks.size(); ) {
            Detail detail = detail(chunks.get(from), range, shift);
            int to = from + 1;
            if (detail == Detail.ROWS) {
                summary.add(snapshot.readRows(chunks.get(from), range, columns));
            } else {
                while (to < chunks.size() && detail(chunks.get(to), range, shift) == detail) {
                    to++;
                }
                snapshot.readCells(chunks.subList(from, to), columns, detail, summary::add);
            }
            from = to;
        }
        return summary.cells();
    }

    private static Detail detail(Chunk chunk, Range range, int shift) {
        boolean whole = chunk.firstRow() >= range.from() && chunk.endRow() <= range.to();
        return whole ? Detail.enoughFor(chunk, shift) : Detail.ROWS;
    }

    private static long key(Snapshot snapshot, long row) {
        return snapshot.readRows(new Range(row, row + 1), new int[0]).keys()[0];
    }
}

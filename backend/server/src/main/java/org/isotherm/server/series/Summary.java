package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.List;

/**
 * Rows reduced to cells. A cell holds the rows whose keys agree but for their last {@code shift} bits, so cells are
 * aligned periods whose width is a power of two. A cell therefore lies wholly within one cell of any coarser
 * summary, whichever chunk it came from: summaries merge exactly, and a period without rows stays without a cell.
 */
final class Summary {
    private final int shift;
    private final List<Cell> cells = new ArrayList<>();

    Summary(int shift) {
        this.shift = shift;
    }

    /** The least shift at which the keys from {@code first} to {@code last} fall in so many cells, at least 2. */
    static int shift(long first, long last, int cells) {
        int shift = 0;
        while (Long.compareUnsigned((last >> shift) - (first >> shift), cells) >= 0) {
            shift++;
        }
        return shift;
    }

    /** The rows from {@code from} up to {@code to} as one cell. */
    static Cell cell(Rows rows, int from, int to) {
        ColumnStatistics[] columns = new ColumnStatistics[rows.columns().length];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = ColumnStatistics.of(rows.columns()[column], from, to);
        }
        return new Cell(rows.keys()[from], rows.keys()[to - 1], to - from, columns);
    }

    /** Adds rows that follow all that was added before. */
    Summary add(Rows rows) {
        long[] keys = rows.keys();
        int from = 0;
        for (int row = 1; row <= keys.length; row++) {
            if (row == keys.length || keys[row] >> shift != keys[from] >> shift) {
                add(cell(rows, from, row));
                from = row;
            }
        }
        return this;
    }

    /** Adds the cells of a summary that is no coarser, and follows all that was added before. */
    Summary add(List<Cell> finer) {
        finer.forEach(this::add);
        return this;
    }

    private void add(Cell cell) {
        int last = cells.size() - 1;
        if (last >= 0 && cells.get(last).firstKey() >> shift == cell.firstKey() >> shift) {
            cells.set(last, cells.get(last).plus(cell));
        } else {
            cells.add(cell);
        }
    }

    List<Cell> cells() {
        return cells;
    }
}

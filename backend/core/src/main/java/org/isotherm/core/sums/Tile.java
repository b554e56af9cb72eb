package org.isotherm.core.sums;

import org.isotherm.core.numeric.Columns;

/**
 * Adds rows to one node's sums. It holds some of them as columns, each row times the root of its weight, so that their
 * products are weighted. It belongs to one thread.
 */
final class Tile {
    private static final int ROWS = 256;

    private final int size;
    private final int[] rows = new int[ROWS];

    /** A column for each value, and then the roots of the weights. */
    private final Columns columns;

    private final double[] roots;
    private int count;

    Tile(int size) {
        this.size = size;
        columns = new Columns(size + 1, ROWS);
        roots = columns.get(size);
    }

    /** Takes the rows of a run that have weight at a corner of its cell. */
    void add(SortedRows piece, int run, int corner, double[][] values, RunningMoments node) {
        int[] order = piece.order;
        double[] weights = piece.weights[corner];
        int first = piece.first;
        for (int from = piece.start(run), end = piece.end(run); from < end; ) {
            int to = Math.min(end, from + ROWS - count);
            int filled = count;
            for (int i = from; i < to; i++) {
                int row = order[i];
                double weight = weights[row - first];
                if (weight > 0) {
                    rows[filled] = row;
                    roots[filled++] = weight;
                }
            }
            count = filled;
            from = to;
            if (count == ROWS) {
                flush(values, node);
            }
        }
    }

    /** Adds the rows taken so far to the node, and forgets them. */
    void flush(double[][] values, RunningMoments node) {
        if (count == 0) {
            return;
        }
        node.start(values, rows[0]);
        takeRoots();
        for (int c = 0; c < node.confounders(); c++) {
            node.widen(c, values[c], rows, count);
        }
        for (int j = 0; j < size; j += 3) {
            gather(values, node.shift, j);
        }
        columns.addProducts(count, node.products);
        count = 0;
    }

    private void takeRoots() {
        for (int i = 0; i < count; i++) {
            roots[i] = Math.sqrt(roots[i]);
        }
    }

    /** Fills the columns j to j + 2, of which any beyond the last are the last again. */
    private void gather(double[][] values, double[] shift, int j) {
        int k = Math.min(j + 1, size - 1);
        int l = Math.min(j + 2, size - 1);
        double[] x = values[j];
        double[] y = values[k];
        double[] z = values[l];
        double[] first = columns.get(j);
        double[] second = columns.get(k);
        double[] third = columns.get(l);
        double a = shift[j];
        double b = shift[k];
        double c = shift[l];
        for (int i = 0; i < count; i++) {
            int row = rows[i];
            double root = roots[i];
            // All loads come before the stores, which for all the compiler knows could change them.
            double one = x[row] - a;
            double two = y[row] - b;
            double three = z[row] - c;
            first[i] = one * root;
            second[i] = two * root;
            third[i] = three * root;
        }
    }
}

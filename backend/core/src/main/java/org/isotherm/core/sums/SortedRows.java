package org.isotherm.core.sums;

import java.util.Arrays;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;

/**
 * A piece of a batch, sorted into runs of rows that share a group and a cell of the lattice. Within a run the rows keep
 * their order. It is refilled from batch to batch.
 */
final class SortedRows {
    static final int MAX_ROWS = 4096;

    /** The rows' places in the batch, run after run. */
    final int[] order;

    /** For each corner of a cell, the weight of each row of the piece. Bit c of a corner is its step along axis c. */
    final double[][] weights;

    /** Where the piece starts in the batch. */
    int first;

    private final Lattice lattice;
    private final Partition partition;
    private final KeyIndex cells = new KeyIndex();
    private final KeyIndex runs = new KeyIndex();
    private final long[] keys;
    private final int[] runOfRow;
    private final int[] ends;

    /** The run that each cell's latest row went to. */
    private final int[] runOfCell;

    SortedRows(Lattice lattice, Partition partition, int capacity) {
        this.lattice = lattice;
        this.partition = partition;
        order = new int[capacity];
        weights = new double[1 << lattice.dimensions()][capacity];
        keys = new long[capacity];
        runOfRow = new int[capacity];
        ends = new int[capacity + 1];
        runOfCell = new int[capacity];
    }

    int capacity() {
        return order.length;
    }

    void fill(RowBatch batch, int from, int to) {
        first = from;
        int count = to - from;
        Arrays.fill(keys, 0, count, 0);
        Arrays.fill(weights[0], 0, count, 1);
        for (int c = 0; c < lattice.dimensions(); c++) {
            place(c, batch.confounders()[c], count);
        }
        cells.clear();
        runs.clear();
        for (int start = from, end; start < to; start = end) {
            end = partition.endOfStretch(batch, start, to);
            number(start - from, end - from, partition.groupOf(batch.row(start)));
        }
        sort(count);
    }

    int runs() {
        return runs.size();
    }

    int start(int run) {
        return run == 0 ? 0 : ends[run - 1];
    }

    int end(int run) {
        return ends[run];
    }

    int group(int run) {
        return (int) (runs.key(run) >>> Integer.SIZE);
    }

    /** The key of the node at corner 0 of the run's cell. */
    long key(int run) {
        return cells.key((int) runs.key(run));
    }

    /** Whether any of the run's rows has weight at a corner. Rows that lie on a node have none at the next. */
    boolean weighs(int run, int corner) {
        for (int i = start(run); i < end(run); i++) {
            if (weights[corner][order[i] - first] > 0) {
                return true;
            }
        }
        return false;
    }

    private void place(int axis, double[] values, int count) {
        long stride = lattice.stride(axis);
        // The last corner's weights are the last to be needed, so until then they hold the shares.
        double[] shares = weights[(2 << axis) - 1];
        System.arraycopy(values, first, shares, 0, count);
        lattice.positions(axis, shares, count);
        for (int i = 0; i < count; i++) {
            double index = Math.floor(shares[i]);
            keys[i] += ((long) index) * stride;
            shares[i] -= index;
        }
        for (int corner = 0; corner < 1 << axis; corner++) {
            double[] below = weights[corner];
            double[] above = weights[corner + (1 << axis)];
            for (int i = 0; i < count; i++) {
                double share = shares[i];
                double weight = below[i];
                above[i] = weight * share;
                below[i] = weight * (1 - share);
            }
        }
    }

    /** Numbers the runs of rows that are all in one group. */
    private void number(int from, int to, int group) {
        for (int i = from; i < to; i++) {
            int known = cells.size();
            int cell = cells.add(keys[i]);
            if (cell == known || group(runOfCell[cell]) != group) {
                runOfCell[cell] = runs.add((long) group << Integer.SIZE | cell);
            }
            runOfRow[i] = runOfCell[cell];
        }
    }

    /** A stable counting sort, after which each run's start has moved to its end. */
    private void sort(int count) {
        Arrays.fill(ends, 0, runs() + 1, 0);
        for (int i = 0; i < count; i++) {
            ends[runOfRow[i] + 1]++;
        }
        for (int run = 1; run < runs(); run++) {
            ends[run] += ends[run - 1];
        }
        for (int i = 0; i < count; i++) {
            order[ends[runOfRow[i]]++] = first + i;
        }
    }
}

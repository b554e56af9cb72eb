package org.isotherm.core.sums;

import java.util.Arrays;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/** One node's sums while rows arrive. They are taken around the node's first row, which removes any offset. */
final class RunningMoments {
    private final double[] shift;
    /**
     * The packed products of each row's values followed by a 1, so the last row holds the plain sums and the weight.
     */
    private final double[] products;

    private final double[] least;
    private final double[] greatest;
    private boolean empty = true;

    RunningMoments(int confounders, int outputs) {
        shift = new double[confounders + outputs];
        products = new double[Triangle.size(shift.length + 1)];
        least = new double[confounders];
        greatest = new double[confounders];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    /**
     * Some rows as short columns, each row times the root of its weight. Their products are then plain dot products,
     * which are taken nine at a time so that they stay in registers.
     */
    static final class Tile {
        private static final int ROWS = 64;
        private static final int BLOCK = 3;

        private final double[][] columns;
        private final double[] block = new double[BLOCK * BLOCK];

        Tile(int size) {
            // The spare columns fill up the last block, and stay zero.
            columns = new double[size + BLOCK][ROWS];
        }
    }

    /** Adds the rows that start at {@code offsets[from..to)} in {@code values}. */
    void add(double[] values, int[] offsets, double[] weights, int from, int to, Tile tile) {
        int size = shift.length;
        if (empty) {
            System.arraycopy(values, offsets[from], shift, 0, size);
            empty = false;
        }
        for (int start = from; start < to; start += Tile.ROWS) {
            int count = Math.min(Tile.ROWS, to - start);
            double[] roots = tile.columns[size];
            for (int i = 0; i < count; i++) {
                roots[i] = Math.sqrt(weights[start + i]);
            }
            for (int j = 0; j < size; j += 4) {
                gather(values, offsets, start, count, j, tile);
            }
            for (int c = 0; c < least.length; c++) {
                widen(values, offsets, start, count, c);
            }
            for (int j = 0; j <= size; j += Tile.BLOCK) {
                for (int k = 0; k <= j; k += Tile.BLOCK) {
                    multiply(tile, count, j, k);
                    collect(tile.block, j, k);
                }
            }
        }
    }

    Moments finish() {
        int size = shift.length;
        int last = Triangle.size(size);
        double weight = products[last + size];
        double[] step = new double[size];
        Arrays.setAll(step, j -> products[last + j] / weight);
        double[] centred = Arrays.copyOf(products, last);
        Triangle.addOuter(centred, size, -weight, step);
        Vectors.add(step, 1, shift);
        return new Moments(weight, step, centred, least, greatest);
    }

    /** Fills the columns j to j + 3, of which any beyond the last are the last again. */
    private void gather(double[] values, int[] offsets, int start, int count, int j, Tile tile) {
        int k = Math.min(j + 1, shift.length - 1);
        int l = Math.min(j + 2, shift.length - 1);
        int m = Math.min(j + 3, shift.length - 1);
        double[] roots = tile.columns[shift.length];
        double[] first = tile.columns[j];
        double[] second = tile.columns[k];
        double[] third = tile.columns[l];
        double[] fourth = tile.columns[m];
        double a = shift[j];
        double b = shift[k];
        double c = shift[l];
        double d = shift[m];
        for (int i = 0; i < count; i++) {
            int row = offsets[start + i];
            double root = roots[i];
            first[i] = (values[row + j] - a) * root;
            second[i] = (values[row + k] - b) * root;
            third[i] = (values[row + l] - c) * root;
            fourth[i] = (values[row + m] - d) * root;
        }
    }

    private void widen(double[] values, int[] offsets, int start, int count, int c) {
        for (int i = start; i < start + count; i++) {
            double value = values[offsets[i] + c];
            if (value < least[c]) {
                least[c] = value;
            }
            if (value > greatest[c]) {
                greatest[c] = value;
            }
        }
    }

    private static void multiply(Tile tile, int count, int j, int k) {
        double[] a = tile.columns[j];
        double[] b = tile.columns[j + 1];
        double[] c = tile.columns[j + 2];
        double[] x = tile.columns[k];
        double[] y = tile.columns[k + 1];
        double[] z = tile.columns[k + 2];
        double ax = 0;
        double ay = 0;
        double az = 0;
        double bx = 0;
        double by = 0;
        double bz = 0;
        double cx = 0;
        double cy = 0;
        double cz = 0;
        for (int i = 0; i < count; i++) {
            ax += a[i] * x[i];
            ay += a[i] * y[i];
            az += a[i] * z[i];
            bx += b[i] * x[i];
            by += b[i] * y[i];
            bz += b[i] * z[i];
            cx += c[i] * x[i];
            cy += c[i] * y[i];
            cz += c[i] * z[i];
        }
        double[] block = tile.block;
        block[0] = ax;
        block[1] = ay;
        block[2] = az;
        block[3] = bx;
        block[4] = by;
        block[5] = bz;
        block[6] = cx;
        block[7] = cy;
        block[8] = cz;
    }

    /** Adds the block whose corner is (j, k), as far as it lies in the triangle. */
    private void collect(double[] block, int j, int k) {
        for (int row = j, at = 0; at < block.length && row <= shift.length; row++, at += Tile.BLOCK) {
            int entry = Triangle.size(row) + k;
            products[entry] += block[at];
            if (k + 1 <= row) {
                products[entry + 1] += block[at + 1];
            }
            if (k + 2 <= row) {
                products[entry + 2] += block[at + 2];
            }
        }
    }
}

package org.isotherm.core.sums;

import java.util.Arrays;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/** One node's sums while rows arrive. They are taken around the node's first row, which removes any offset. */
final class RunningMoments {
    private final double[] shift;
    private final double[] sums;
    private final double[] products;
    private final double[] least;
    private final double[] greatest;
    private double weight;

    RunningMoments(int confounders, int outputs) {
        int size = confounders + outputs;
        shift = new double[size];
        sums = new double[size];
        products = new double[Triangle.size(size)];
        least = new double[confounders];
        greatest = new double[confounders];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
    }

    /** Some rows as short columns, so that their products are dot products that stay in registers. */
    static final class Tile {
        private static final int ROWS = 64;

        private final double[][] columns;
        private final double[] weighted = new double[ROWS];

        Tile(int size) {
            // Columns are taken four at a time; the spare ones stay zero.
            columns = new double[size + 3][ROWS];
        }
    }

    /** Adds the rows that start at {@code offsets[from..to)} in {@code values}. */
    void add(double[] values, int[] offsets, double[] weights, int from, int to, Tile tile) {
        if (weight == 0) {
            System.arraycopy(values, offsets[from], shift, 0, shift.length);
        }
        for (int start = from; start < to; start += Tile.ROWS) {
            int count = Math.min(Tile.ROWS, to - start);
            for (int i = start; i < start + count; i++) {
                weight += weights[i];
                for (int c = 0; c < least.length; c++) {
                    double value = values[offsets[i] + c];
                    if (value < least[c]) {
                        least[c] = value;
                    }
                    if (value > greatest[c]) {
                        greatest[c] = value;
                    }
                }
            }
            for (int j = 0; j < shift.length; j++) {
                gather(values, offsets, weights, start, count, j, tile);
                for (int k = 0; k <= j; k += 4) {
                    multiply(tile, count, j, k);
                }
            }
        }
    }

    private void gather(double[] values, int[] offsets, double[] weights, int start, int count, int j, Tile tile) {
        double[] column = tile.columns[j];
        double[] weighted = tile.weighted;
        double origin = shift[j];
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double value = values[offsets[start + i] + j] - origin;
            double product = value * weights[start + i];
            column[i] = value;
            weighted[i] = product;
            sum += product;
        }
        sums[j] += sum;
    }

    /** Adds to the entries (j, k) to (j, k + 3), as far as they lie in the triangle. */
    private void multiply(Tile tile, int count, int j, int k) {
        double[] weighted = tile.weighted;
        double[] first = tile.columns[k];
        double[] second = tile.columns[k + 1];
        double[] third = tile.columns[k + 2];
        double[] fourth = tile.columns[k + 3];
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i < count; i++) {
            double value = weighted[i];
            a += value * first[i];
            b += value * second[i];
            c += value * third[i];
            d += value * fourth[i];
        }
        int at = Triangle.size(j) + k;
        products[at] += a;
        if (k + 1 <= j) {
            products[at + 1] += b;
        }
        if (k + 2 <= j) {
            products[at + 2] += c;
        }
        if (k + 3 <= j) {
            products[at + 3] += d;
        }
    }

    /** Centres the sums in place, so it is called once. */
    Moments finish() {
        double[] step = new double[sums.length];
        Arrays.setAll(step, j -> sums[j] / weight);
        Triangle.addOuter(products, step.length, -weight, step);
        Vectors.add(shift, 1, step);
        return new Moments(weight, shift, products, least, greatest);
    }
}

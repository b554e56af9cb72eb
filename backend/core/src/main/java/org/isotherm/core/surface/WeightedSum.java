package org.isotherm.core.surface;

import org.isotherm.core.numeric.Vectors;

/**
 * A weighted sum of some rows of a table. It adds four rows in one loop, since starting a loop over a short row costs
 * more than its steps. The result is that of adding them in turn, to the last bit. It belongs to one thread.
 */
final class WeightedSum {
    private static final int WAITING = 64;

    private final double[][] table;
    private final double[] sum;
    private final int[] rows = new int[WAITING];
    private final double[] weights = new double[WAITING];
    private int count;

    WeightedSum(double[][] table, int width) {
        this.table = table;
        sum = new double[width];
    }

    void add(int row, double weight) {
        rows[count] = row;
        weights[count++] = weight;
        if (count == WAITING) {
            finish();
        }
    }

    /** The sum of the rows so far. */
    double[] finish() {
        int i = 0;
        for (; i + 4 <= count; i += 4) {
            addFour(i);
        }
        for (; i < count; i++) {
            Vectors.add(sum, weights[i], table[rows[i]]);
        }
        count = 0;
        return sum;
    }

    private void addFour(int i) {
        double[] total = sum;
        double[] a = table[rows[i]];
        double[] b = table[rows[i + 1]];
        double[] c = table[rows[i + 2]];
        double[] d = table[rows[i + 3]];
        double wa = weights[i];
        double wb = weights[i + 1];
        double wc = weights[i + 2];
        double wd = weights[i + 3];
        for (int j = 0; j < total.length; j++) {
            total[j] = total[j] + wa * a[j] + wb * b[j] + wc * c[j] + wd * d[j];
        }
    }
}

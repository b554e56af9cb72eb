package org.isotherm.core.numeric;

/**
 * Short columns whose products are summed. Those are plain dot products, taken nine at a time so that they stay in
 * registers. It belongs to one thread.
 */
public final class Columns {
    private static final int BLOCK = 3;

    private final int size;

    /** The spare columns fill up the last block, and stay zero. */
    private final double[][] columns;

    public Columns(int size, int rows) {
        this.size = size;
        columns = new double[(size + BLOCK - 1) / BLOCK * BLOCK][rows];
    }

    /** A column, for its owner to fill. */
    public double[] get(int j) {
        return columns[j];
    }

    /** Adds the products of the first rows to a packed {@link Triangle}. */
    public void addProducts(int count, double[] products) {
        for (int j = 0; j < size; j += BLOCK) {
            for (int k = 0; k < j; k += BLOCK) {
                multiply(j, k, count, products);
            }
            square(j, count, products);
        }
    }

    /** Adds the block whose corner is (j, k), below the diagonal. */
    private void multiply(int j, int k, int count, double[] products) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double[] x = columns[k];
        double[] y = columns[k + 1];
        double[] z = columns[k + 2];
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
        collect(products, j, k, ax, ay, az);
        collect(products, j + 1, k, bx, by, bz);
        collect(products, j + 2, k, cx, cy, cz);
    }

    /** Adds the block on the diagonal whose corner is (j, j). */
    private void square(int j, int count, double[] products) {
        double[] a = columns[j];
        double[] b = columns[j + 1];
        double[] c = columns[j + 2];
        double aa = 0;
        double ba = 0;
        double bb = 0;
        double ca = 0;
        double cb = 0;
        double cc = 0;
        for (int i = 0; i < count; i++) {
            aa += a[i] * a[i];
            ba += b[i] * a[i];
            bb += b[i] * b[i];
            ca += c[i] * a[i];
            cb += c[i] * b[i];
            cc += c[i] * c[i];
        }
        collect(products, j, j, aa, 0, 0);
        collect(products, j + 1, j, ba, bb, 0);
        collect(products, j + 2, j, ca, cb, cc);
    }

    /** Adds to three entries of a row, as far as they lie in the triangle. */
    private void collect(double[] products, int row, int k, double first, double second, double third) {
        if (row < size) {
            int entry = Triangle.size(row) + k;
            products[entry] += first;
            if (k + 1 <= row) {
                products[entry + 1] += second;
            }
            if (k + 2 <= row) {
                products[entry + 2] += third;
            }
        }
    }
}

package org.isotherm.core.analysis;

import org.isotherm.core.numeric.Vectors;

/** Small steps that several analyses take. */
final class Arithmetic {
    private Arithmetic() {}

    static double squares(double[] values) {
        return Vectors.dot(values, values);
    }

    /** One row of the first {@code count} columns. */
    static double[] rowOf(double[][] columns, int count, int row) {
        double[] values = new double[count];
        for (int c = 0; c < count; c++) {
            values[c] = columns[c][row];
        }
        return values;
    }
}

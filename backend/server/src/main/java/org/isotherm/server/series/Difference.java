package org.isotherm.server.series;

/**
 * A column whose values are those of one column less those of another, all three known by their indexes. Only its
 * summaries need to be stored. Neither of the other two may be a difference itself.
 */
public record Difference(int column, int minuend, int subtrahend) {
    /** Whether it gives these rows' values to the last bit. */
    boolean holdsFor(Rows rows) {
        double[] values = rows.columns()[column];
        double[] from = rows.columns()[minuend];
        double[] less = rows.columns()[subtrahend];
        for (int row = 0; row < values.length; row++) {
            if (Double.compare(values[row], from[row] - less[row]) != 0) {
                return false;
            }
        }
        return true;
    }
}

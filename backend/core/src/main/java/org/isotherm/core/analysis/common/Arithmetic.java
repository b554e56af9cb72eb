package org.isotherm.core.analysis.common;

import java.util.List;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Range;

/** Small steps that several analyses take. */
public final class Arithmetic {
    private Arithmetic() {}

    public static double squares(double[] values) {
        return Vectors.dot(values, values);
    }

    /** Whether each confounder of a scored row lies in its range. */
    public static boolean within(List<Range> ranges, BlockScores scores, int row) {
        for (int c = 0; c < ranges.size(); c++) {
            if (!ranges.get(c).contains(scores.at()[c][row])) {
                return false;
            }
        }
        return true;
    }

    /** One row of the first {@code count} columns. */
    public static double[] rowOf(double[][] columns, int count, int row) {
        double[] values = new double[count];
        for (int c = 0; c < count; c++) {
            values[c] = columns[c][row];
        }
        return values;
    }
}

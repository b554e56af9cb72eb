package org.isotherm.core.surface;

import java.util.stream.DoubleStream;
import org.isotherm.core.numeric.Triangle;

/**
 * A Cholesky factor laid out for the one loop that scoring spends its time in: the forward substitution with a factor
 * that lies between two nodes. Rows are taken four at a time, so that the work is straight-line code on registers where
 * a packed triangle would need many loops of a few steps each. Each block holds its four rows' entries column by
 * column, and then its own small triangle. Rows of the identity in front make the number of rows a multiple of four.
 */
final class BlockedFactor {
    private static final int ROWS = 4;

    private BlockedFactor() {}

    /** The number of rows in front. */
    static int padding(int outputs) {
        return -outputs & (ROWS - 1);
    }

    static double[] of(double[] factor, int outputs) {
        int padding = padding(outputs);
        DoubleStream.Builder blocked = DoubleStream.builder();
        for (int first = -padding; first < outputs; first += ROWS) {
            for (int k = 0; k < first; k++) {
                for (int j = first; j < first + ROWS; j++) {
                    blocked.add(factor[Triangle.index(j, k)]);
                }
            }
            for (int j = first; j < first + ROWS; j++) {
                for (int k = first; k <= j; k++) {
                    blocked.add(k >= 0 ? factor[Triangle.index(j, k)] : j == k ? 1 : 0);
                }
            }
        }
        return blocked.build().toArray();
    }

    /**
     * The squared length of L⁻¹ r, with L at the share t of the way from {@code low} to {@code high}.
     *
     * @param r the residuals behind {@code padding} zeros; it is overwritten
     */
    static double distance(double[] low, double[] high, double t, double[] r, int padding) {
        double squares = 0;
        int at = 0;
        for (int first = 0; first < r.length; first += ROWS) {
            double r0 = r[first];
            double r1 = r[first + 1];
            double r2 = r[first + 2];
            double r3 = r[first + 3];
            for (int k = padding; k < first; k++, at += ROWS) {
                double y = r[k];
                r0 -= entry(low, high, t, at) * y;
                r1 -= entry(low, high, t, at + 1) * y;
                r2 -= entry(low, high, t, at + 2) * y;
                r3 -= entry(low, high, t, at + 3) * y;
            }
            // Reciprocals do not wait for the solution, as divisions would.
            double last = 1 / entry(low, high, t, at + 9);
            double y0 = r0 * (1 / entry(low, high, t, at));
            double y1 = (r1 - entry(low, high, t, at + 1) * y0) * (1 / entry(low, high, t, at + 2));
            double y2 = (r2 - entry(low, high, t, at + 3) * y0 - entry(low, high, t, at + 4) * y1)
                    * (1 / entry(low, high, t, at + 5));
            double y3 = (r3
                            - entry(low, high, t, at + 6) * y0
                            - entry(low, high, t, at + 7) * y1
                            - entry(low, high, t, at + 8) * y2)
                    * last;
            at += Triangle.size(ROWS);
            r[first] = y0;
            r[first + 1] = y1;
            r[first + 2] = y2;
            r[first + 3] = y3;
            squares += (y0 * y0 + y1 * y1) + (y2 * y2 + y3 * y3);
        }
        return squares;
    }

    private static double entry(double[] low, double[] high, double t, int at) {
        return low[at] + t * (high[at] - low[at]);
    }
}

package org.isotherm.core.surface;

import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import org.isotherm.core.numeric.Triangle;

/**
 * The Cholesky factors between two nodes, laid out for the one loop that scoring spends its time in: the forward
 * substitution. Each entry is its value at the first node, followed by its step to the second. Rows are taken four at a
 * time, so that the work is straight-line code on registers where a packed triangle would need many loops of a few
 * steps each. The rows that do not fill a block come first. Each block then holds its four rows' entries column by
 * column, and last its own small triangle.
 */
final class BlockedFactor {
    private static final int ROWS = 4;

    private BlockedFactor() {}

    static double[] of(double[] low, double[] high, int outputs) {
        DoubleStream.Builder blocked = DoubleStream.builder();
        IntConsumer add = entry -> blocked.add(low[entry]).add(high[entry] - low[entry]);
        for (int entry = 0; entry < Triangle.size(outputs % ROWS); entry++) {
            add.accept(entry);
        }
        for (int first = outputs % ROWS; first < outputs; first += ROWS) {
            for (int k = 0; k < first; k++) {
                for (int j = first; j < first + ROWS; j++) {
                    add.accept(Triangle.index(j, k));
                }
            }
            for (int j = first; j < first + ROWS; j++) {
                for (int k = first; k <= j; k++) {
                    add.accept(Triangle.index(j, k));
                }
            }
        }
        return blocked.build().toArray();
    }

    /**
     * For each of some rows, adds the squared length of L⁻¹ r, with L at the share t of the way between its cell's nodes.
     * The rows take each block in turn, so that the processor has several independent ones in hand.
     *
     * @param residuals which are overwritten
     */
    static void addDistances(double[][] cells, double[] t, double[][] residuals, int count, double[] squares) {
        int outputs = residuals[0].length;
        int odd = outputs % ROWS;
        for (int i = 0; odd > 0 && i < count; i++) {
            squares[i] += head(cells[i], t[i], residuals[i], odd);
        }
        for (int first = odd; first < outputs; first += ROWS) {
            for (int i = 0; i < count; i++) {
                squares[i] += block(cells[i], t[i], residuals[i], first);
            }
        }
    }

    /** Solves for four rows, once the earlier ones are solved. */
    private static double block(double[] cell, double t, double[] r, int first) {
        int at = first * (first + 1);
        double r3 = r[first + 3];
        double r0 = r[first];
        double r1 = r[first + 1];
        double r2 = r[first + 2];
        for (int k = 0; k < first; k++, at += 2 * ROWS) {
            double y = r[k];
            r3 -= entry(cell, t, at + 6) * y;
            r0 -= entry(cell, t, at) * y;
            r1 -= entry(cell, t, at + 2) * y;
            r2 -= entry(cell, t, at + 4) * y;
        }
        // Reciprocals do not wait for the solution, as divisions would.
        double last = 1 / entry(cell, t, at + 18);
        double y0 = r0 * (1 / entry(cell, t, at));
        double y1 = (r1 - entry(cell, t, at + 2) * y0) * (1 / entry(cell, t, at + 4));
        double y2 = (r2 - entry(cell, t, at + 6) * y0 - entry(cell, t, at + 8) * y1) * (1 / entry(cell, t, at + 10));
        double y3 = (r3 - entry(cell, t, at + 12) * y0 - entry(cell, t, at + 14) * y1 - entry(cell, t, at + 16) * y2)
                * last;
        r[first] = y0;
        r[first + 1] = y1;
        r[first + 2] = y2;
        r[first + 3] = y3;
        return (y0 * y0 + y1 * y1) + (y2 * y2 + y3 * y3);
    }

    /** Solves for up to three first rows. */
    private static double head(double[] cell, double t, double[] r, int rows) {
        double squares = 0;
        if (rows > 0) {
            r[0] *= 1 / entry(cell, t, 0);
            squares += r[0] * r[0];
        }
        if (rows > 1) {
            r[1] = (r[1] - entry(cell, t, 2) * r[0]) * (1 / entry(cell, t, 4));
            squares += r[1] * r[1];
        }
        if (rows > 2) {
            r[2] = (r[2] - entry(cell, t, 6) * r[0] - entry(cell, t, 8) * r[1]) * (1 / entry(cell, t, 10));
            squares += r[2] * r[2];
        }
        return squares;
    }

    private static double entry(double[] cell, double t, int at) {
        return t * cell[at + 1] + cell[at];
    }
}

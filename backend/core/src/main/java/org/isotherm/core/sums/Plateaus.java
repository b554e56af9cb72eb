package org.isotherm.core.sums;

import java.util.Arrays;
import org.isotherm.core.numeric.Columns;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.jspecify.annotations.Nullable;

/**
 * A batch whose confounders stay the same over many rows, as when a slow thermometer is logged beside fast sensors. The
 * rows of a plateau have the same weights, so their products are summed once, where they lie, for all nodes.
 */
final class Plateaus {
    /** On shorter ones, moving each plateau's sums to its nodes would cost what was saved. */
    private static final int LEAST_MEAN_ROWS = 16;

    private static final int TILE_ROWS = 256;
    private static final int PER_TASK = 32;

    /** The first row of each plateau. */
    final RowBatch firsts;

    /** For each plateau, the packed products of the outputs less those of its first row, followed by a 1. */
    final double[][] products;

    private Plateaus(RowBatch batch, int[] borders) {
        int count = borders.length - 1;
        int p = batch.outputs().length;
        firsts = new RowBatch(batch.confounders().length, p, 0, count);
        for (int i = 0; i < count; i++) {
            firsts.add(batch, borders[i]);
        }
        products = new double[count][];
        Parallel.forEach((count + PER_TASK - 1) / PER_TASK, task -> {
            Columns tile = new Columns(p + 1, TILE_ROWS);
            Arrays.fill(tile.get(p), 1);
            for (int i = task * PER_TASK; i < Math.min(count, (task + 1) * PER_TASK); i++) {
                products[i] = sum(batch.outputs(), borders[i], borders[i + 1], tile);
            }
        });
    }

    /** Null if the plateaus are too short to be worth it. None reaches from one of the partition's groups into another. */
    static @Nullable Plateaus of(RowBatch batch, Partition partition) {
        int[] borders = new int[batch.size() / LEAST_MEAN_ROWS + 1];
        int count = 0;
        for (int from = 0, to; from < batch.size(); from = to) {
            to = partition.endOfStretch(batch, from, batch.size());
            while (borders[count] < to) {
                if (++count == borders.length) {
                    return null;
                }
                borders[count] = endOfPlateau(batch.confounders(), borders[count - 1], to);
            }
        }
        return new Plateaus(batch, Arrays.copyOf(borders, count + 1));
    }

    private static int endOfPlateau(double[][] confounders, int from, int to) {
        int end = to;
        for (double[] values : confounders) {
            int next = from + 1;
            while (next < end && values[next] == values[from]) {
                next++;
            }
            end = next;
        }
        return end;
    }

    private static double[] sum(double[][] outputs, int from, int to, Columns tile) {
        double[] products = new double[Triangle.size(outputs.length + 1)];
        for (int start = from; start < to; start += TILE_ROWS) {
            int count = Math.min(TILE_ROWS, to - start);
            for (int j = 0; j < outputs.length; j++) {
                double[] values = outputs[j];
                double[] column = tile.get(j);
                double first = values[from];
                for (int i = 0; i < count; i++) {
                    column[i] = values[start + i] - first;
                }
            }
            tile.addProducts(count, products);
        }
        return products;
    }
}

package org.isotherm.core.sums;

import java.util.Arrays;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/** One node's sums while rows are added. They are taken around the first row, which removes any offset. */
final class RunningMoments {
    final double[] shift;

    /**
     * The packed products of each row's values followed by a 1, so the last row holds the plain sums and the weight.
     */
    final double[] products;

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

    int confounders() {
        return least.length;
    }

    /** Takes the shift from a row, if it is the node's first. */
    void start(double[][] columns, int row) {
        if (empty) {
            Arrays.setAll(shift, j -> columns[j][row]);
            empty = false;
        }
    }

    /** Widens a confounder's range to hold its values in some rows. */
    void widen(int c, double[] values, int[] rows, int count) {
        for (int i = 0; i < count; i++) {
            widen(c, values[rows[i]]);
        }
    }

    private void widen(int c, double value) {
        if (value < least[c]) {
            least[c] = value;
        }
        if (value > greatest[c]) {
            greatest[c] = value;
        }
    }

    /**
     * Adds one of some {@link Plateaus}, whose rows all have this weight.
     *
     * @param firsts the columns of their first rows
     */
    void addPlateau(double[][] firsts, int plateau, double[] own, double weight) {
        start(firsts, plateau);
        int d = confounders();
        int size = shift.length;
        for (int c = 0; c < d; c++) {
            widen(c, firsts[c][plateau]);
        }
        int ownSums = Triangle.size(size - d);
        double rows = own[own.length - 1];
        // The plateau's sums are taken around its first row, which lies this step from the shift.
        for (int j = 0, at = 0, ownAt = 0; j <= size; j++) {
            double step = j < size ? firsts[j][plateau] - shift[j] : 0;
            double sum = j < d ? 0 : own[ownSums + j - d];
            for (int k = 0; k <= j; k++) {
                double otherStep = k < size ? firsts[k][plateau] - shift[k] : 0;
                double within = k < d ? 0 : own[ownAt++] + step * own[ownSums + k - d];
                products[at++] += weight * (within + (sum + rows * step) * otherStep);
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
}

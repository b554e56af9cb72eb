package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * Continues the mean beyond the confounders' range. Each end of each confounder has the slopes b of a least-squares
 * plane through the nearer half of the rows. A point that lies Δz beyond the ends has the shift s = Σ Δz b, which is
 * added to the mean at the edge. The covariance gains {@link #UNCERTAINTY} s sᵀ, so directions that the confounders do
 * not move stay as sensitive as they were.
 */
final class Extrapolation {
    /** The variance of the shift, as a share of its square. */
    static final double UNCERTAINTY = 0.1;

    /** Beyond this many ranges from the edge the shift is held, which keeps the covariance well conditioned. */
    static final double MAX_RANGES = 100;

    /** A ridge, as a share of the half's own variance. Confounders that follow each other then share their slope. */
    private static final double COLLINEAR = 1e-3;

    /** A ridge, as a share of the overall variance. A half in which a confounder is held at one value has no slope. */
    private static final double HELD = 1e-4;

    private final Frame frame;
    /** For each confounder, each output's slope below its range. */
    private final double[][] below;

    private final double[][] above;

    private Extrapolation(Frame frame) {
        this.frame = frame;
        below = new double[frame.dimensions()][];
        above = new double[frame.dimensions()][];
    }

    /** An output whose mean does not vary within the range gets no slope beyond it. */
    static Extrapolation fit(NodeSums sums, Frame frame, MeanEstimator estimator, double[] parameters) {
        Extrapolation fitted = new Extrapolation(frame);
        for (int c = 0; c < frame.dimensions(); c++) {
            int axis = c;
            Comparator<Moments> ascending = Comparator.comparingDouble(node -> node.mean()[axis]);
            fitted.below[c] = slopes(firstHalf(sums, ascending), sums, c);
            fitted.above[c] = slopes(firstHalf(sums, ascending.reversed()), sums, c);
            for (int j = 0; j < parameters.length; j++) {
                if (!estimator.varies(parameters[j])) {
                    fitted.below[c][j] = 0;
                    fitted.above[c][j] = 0;
                }
            }
        }
        return fitted;
    }

    static Extrapolation read(Decoder in, Frame frame, int outputs) {
        Extrapolation read = new Extrapolation(frame);
        for (int c = 0; c < frame.dimensions(); c++) {
            read.below[c] = readSlopes(in, outputs, frame.extents()[c]);
            read.above[c] = readSlopes(in, outputs, frame.extents()[c]);
        }
        return read;
    }

    private static double[] readSlopes(Decoder in, int outputs, double extent) {
        double[] slopes = in.doubles(outputs);
        Decoder.require(
                Arrays.stream(slopes).allMatch(slope -> Math.abs(slope * extent) < 1e100), "a slope is impossible");
        return slopes;
    }

    void write(Encoder out) {
        for (int c = 0; c < below.length; c++) {
            out.putDoubles(below[c]);
            out.putDoubles(above[c]);
        }
    }

    /** Adds the shift at a point to each output, and says whether the point is beyond a confounder's range. */
    boolean addShift(double[] z, double[] result) {
        boolean beyond = false;
        for (int c = 0; c < z.length; c++) {
            double excess = excess(c, z[c]);
            if (excess != 0) {
                Vectors.add(result, excess, excess < 0 ? below[c] : above[c]);
                beyond = true;
            }
        }
        return beyond;
    }

    /** Δz: how far a value lies above a confounder's range, or below it if negative. */
    double excess(int confounder, double value) {
        double edge = Math.max(frame.least()[confounder], Math.min(frame.greatest()[confounder], value));
        double most = MAX_RANGES * frame.extents()[confounder];
        return Math.max(-most, Math.min(most, value - edge));
    }

    /** The moments of half of the rows. The node in which that half ends counts in part. */
    private static Moments firstHalf(NodeSums sums, Comparator<Moments> order) {
        List<Moments> half = new ArrayList<>();
        double open = sums.total().weight() / 2;
        for (Moments node : sums.nodes().stream().sorted(order).toList()) {
            if (node.weight() >= open) {
                double[] products = Vectors.scaled(open / node.weight(), node.products());
                half.add(new Moments(open, node.mean(), products, node.least(), node.greatest()));
                break;
            }
            half.add(node);
            open -= node.weight();
        }
        return Moments.merge(half);
    }

    /** Each output's slope along one confounder, in a plane over all of them. */
    private static double[] slopes(Moments half, NodeSums sums, int along) {
        int d = sums.lattice().dimensions();
        double[] normal = Arrays.copyOf(half.products(), Triangle.size(d));
        for (int c = 0; c < d; c++) {
            // A fold's rows may all have one value, and then even their overall variance is only rounding.
            boolean constant = sums.total().least()[c] == sums.total().greatest()[c];
            normal[Triangle.index(c, c)] = constant
                    ? 0
                    : (1 + COLLINEAR) * half.product(c, c) + HELD * sums.total().product(c, c) / 2;
        }
        double[] factor = new double[normal.length];
        Triangle.factor(normal, d, 0, factor);
        double[] slopes = new double[sums.outputs()];
        double[] plane = new double[d];
        for (int j = 0; j < slopes.length; j++) {
            for (int c = 0; c < d; c++) {
                plane[c] = half.product(c, d + j);
            }
            Triangle.solve(factor, d, plane);
            Triangle.solveTransposed(factor, d, plane);
            slopes[j] = plane[along];
        }
        return slopes;
    }
}

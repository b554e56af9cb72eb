package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian-weighted sums of {@link NodeValues} around any point. Spreading rows over nodes widens a kernel by the rows'
 * mean squared offset v, so each node's weight w is taken as w − v w″ / 2, which undoes that to second order.
 */
final class Smoother {
    /** Far out in the kernel's tail the correction could turn a weight negative. */
    private static final double LEAST_CORRECTION = 0.1;

    private final NodeValues nodes;
    private final double bandwidth;
    private final Frame frame;
    private final long[] first;
    private final long[] last;
    /** For each confounder and node, v / h². */
    private final double[][] spreads;

    private volatile @Nullable Smoother wider;

    /**
     * Weighted sums, with the weight 1 for a row at the point itself.
     *
     * @param squares the sum of the squared weights
     */
    record Sum(double weight, double squares, double[] values) {
        double effectiveRows() {
            return Math.max(1, weight * weight / squares);
        }
    }

    Smoother(NodeValues fine, double bandwidth, Frame frame) {
        NodeValues coarse = fine.resolving(bandwidth, frame);
        this.nodes = coarse;
        this.bandwidth = bandwidth;
        this.frame = frame;
        int d = frame.dimensions();
        first = new long[d];
        last = new long[d];
        spreads = new double[d][coarse.size()];
        Arrays.fill(first, Long.MAX_VALUE);
        for (int c = 0; c < d; c++) {
            double h = bandwidth * frame.scales()[c];
            for (int i = 0; i < coarse.size(); i++) {
                long index = coarse.lattice.index(coarse.keys[i], c);
                first[c] = Math.min(first[c], index);
                last[c] = Math.max(last[c], index);
                spreads[c][i] = coarse.counts[i][1 + d + c] / coarse.counts[i][0] / h / h;
            }
        }
    }

    NodeValues nodes() {
        return nodes;
    }

    double bandwidth() {
        return bandwidth;
    }

    boolean infinite() {
        return bandwidth == Double.POSITIVE_INFINITY;
    }

    /** The smoother of twice the bandwidth, and in the end the infinite one. */
    Smoother wider() {
        Smoother known = wider;
        if (known == null) {
            known = new Smoother(nodes, frame.coveredBy(bandwidth) ? Double.POSITIVE_INFINITY : 2 * bandwidth, frame);
            wider = known;
        }
        return known;
    }

    /** The sums around a point; those of a wider kernel if no row is within reach, so the weight is never 0. */
    Sum sum(double[] z) {
        return sum(z, true);
    }

    /** The same without the values, which are most of the work. */
    Sum weights(double[] z) {
        return sum(z, false);
    }

    private Sum sum(double[] z, boolean withValues) {
        int d = z.length;
        Window[] windows = new Window[d];
        Arrays.setAll(windows, c -> window(c, z[c]));
        Lattice lattice = nodes.lattice;
        long[] keys = nodes.keys;
        int found = Arrays.binarySearch(keys, windows[0].from * lattice.stride(0));
        double reach = frame.resolution().reach(d);
        double weight = 0;
        double squares = 0;
        double[] values = new double[withValues ? nodes.values[0].length : 0];
        for (int i = found >= 0 ? found : -found - 1; i < keys.length; i++) {
            if (lattice.index(keys[i], 0) - windows[0].from >= windows[0].weights.length) {
                break;
            }
            double distance = 0;
            double w = 1;
            double w2 = 1;
            for (int c = 0; c < d && distance <= reach * reach; c++) {
                Window window = windows[c];
                long at = lattice.index(keys[i], c) - window.from;
                if (at < 0 || at >= window.weights.length) {
                    distance = Double.POSITIVE_INFINITY;
                } else {
                    double u2 = window.distances[(int) at];
                    double gauss = window.weights[(int) at];
                    distance += u2;
                    w *= gauss * atLeast(1 - 0.5 * spreads[c][i] * (u2 - 1));
                    w2 *= gauss * gauss * atLeast(1 - spreads[c][i] * (2 * u2 - 1));
                }
            }
            if (distance <= reach * reach) {
                weight += w * nodes.counts[i][0];
                squares += w2 * nodes.counts[i][0];
                if (withValues) {
                    Vectors.add(values, w, nodes.values[i]);
                }
            }
        }
        return squares > 0 || infinite() ? new Sum(weight, squares, values) : wider().sum(z, withValues);
    }

    private static double atLeast(double correction) {
        return correction > LEAST_CORRECTION ? correction : LEAST_CORRECTION;
    }

    /** The nodes within reach along one axis: their squared distances in bandwidths, and their weights. */
    private record Window(long from, double[] distances, double[] weights) {}

    private Window window(int axis, double value) {
        double step = nodes.lattice.spacing(axis) / (bandwidth * frame.scales()[axis]);
        double position = nodes.lattice.position(axis, value);
        double reach = frame.resolution().reach(frame.dimensions()) / step;
        long from = Math.min(last[axis], Math.max(first[axis], (long) Math.ceil(position - reach)));
        long to = Math.max(from - 1, Math.min(last[axis], (long) Math.floor(position + reach)));
        int size = (int) (to - from + 1);
        Window window = new Window(from, new double[size], new double[size]);
        // Three exponentials serve the whole window, since the ratio of neighbouring weights is itself geometric.
        // They are strict, so that a stored model scores alike on every machine.
        double start = (from - position) * step;
        double weight = StrictMath.exp(-0.5 * start * start);
        double ratio = StrictMath.exp(-step * (start + 0.5 * step));
        double decay = StrictMath.exp(-step * step);
        for (int i = 0; i < size; i++) {
            double u = start + i * step;
            window.distances[i] = u * u;
            window.weights[i] = weight;
            weight *= ratio;
            ratio *= decay;
        }
        return window;
    }
}

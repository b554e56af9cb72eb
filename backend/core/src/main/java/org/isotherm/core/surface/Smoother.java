package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.sums.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * Gaussian-weighted sums of {@link NodeValues} around any point. Spreading rows over nodes widens a kernel by the rows'
 * mean squared offset v, so each node's weight w is taken as w − v w″ / 2, which undoes that to second order.
 */
final class Smoother {
    /** Far out in the kernel's tail the correction could turn a weight negative. */
    private static final double LEAST_CORRECTION = 0.1;

    private static final int AXES = 3;
    /** The window of an axis without a confounder. */
    private static final Window UNIT = new Window(0, new double[] {0}, new double[] {1});

    private final NodeValues nodes;
    private final double bandwidth;
    private final Frame frame;
    private final long[] first;
    private final long[] last;
    /** For each axis and node, v / h². The confounders are the last of the three axes, and the others have zeros. */
    private final double[][] spreads = new double[AXES][];
    /** For each node, its rows' weight. */
    private final double[] rows;
    /** For each node, the end of its line: of the nodes that differ from it only in the last confounder. */
    private final int[] lineEnds;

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
        int size = coarse.size();
        Arrays.fill(spreads, new double[d < AXES ? size : 0]);
        Arrays.fill(first, Long.MAX_VALUE);
        for (int c = 0; c < d; c++) {
            double h = bandwidth * frame.scales()[c];
            double[] spread = new double[size];
            spreads[AXES - d + c] = spread;
            for (int i = 0; i < size; i++) {
                long index = coarse.lattice.index(coarse.keys[i], c);
                first[c] = Math.min(first[c], index);
                last[c] = Math.max(last[c], index);
                spread[i] = coarse.counts[i][1 + d + c] / coarse.counts[i][0] / h / h;
            }
        }
        rows = new double[size];
        lineEnds = new int[size];
        for (int i = size - 1; i >= 0; i--) {
            rows[i] = coarse.weight(i);
            boolean continues = i + 1 < size && (coarse.keys[i] ^ coarse.keys[i + 1]) <= coarse.lattice.maxIndex();
            lineEnds[i] = continues ? lineEnds[i + 1] : i + 1;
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
        return sum(z, true, true);
    }

    /** The same without the values, which are most of the work. */
    Sum weights(double[] z) {
        return sum(z, false, true);
    }

    /** The same without the squared weights. */
    Sum values(double[] z) {
        return sum(z, true, false);
    }

    private Sum sum(double[] z, boolean withValues, boolean withSquares) {
        int d = z.length;
        Window outer = d < 3 ? UNIT : window(0, z[0]);
        Window middle = d < 2 ? UNIT : window(d - 2, z[d - 2]);
        Window inner = window(d - 1, z[d - 1]);
        Window foremost = d == 3 ? outer : d == 2 ? middle : inner;
        Lattice lattice = nodes.lattice;
        long[] keys = nodes.keys;
        Walk walk = new Walk(inner, withValues, withSquares);
        int end = firstFrom(foremost.from + foremost.weights.length);
        for (int i = firstFrom(foremost.from); i < end; i = lineEnds[i]) {
            long a = d < 3 ? 0 : lattice.index(keys[i], 0) - outer.from;
            long b = d < 2 ? 0 : lattice.index(keys[i], d - 2) - middle.from;
            if (b >= 0 && b < middle.weights.length) {
                walk.addLine(i, outer, (int) a, middle, (int) b);
            }
        }
        return walk.weight > 0 || infinite()
                ? new Sum(walk.weight, walk.squares, walk.values.finish())
                : wider().sum(z, withValues, withSquares);
    }

    /** The first node that has at least this index along the first confounder. */
    private int firstFrom(long index) {
        if (index > last[0]) {
            return nodes.size();
        }
        int found = Arrays.binarySearch(nodes.keys, index * nodes.lattice.stride(0));
        return found >= 0 ? found : -found - 1;
    }

    /** The sums around one point, taken a line at a time, since along a line only one distance changes. */
    private final class Walk {
        private final Window inner;
        private final boolean withValues;
        private final boolean withSquares;
        private final double reach = frame.resolution().reach(frame.dimensions());
        private final WeightedSum values;
        private double weight;
        private double squares;

        Walk(Window inner, boolean withValues, boolean withSquares) {
            this.inner = inner;
            this.withValues = withValues;
            this.withSquares = withSquares;
            values = new WeightedSum(nodes.values, withValues ? nodes.values[0].length : 0);
        }

        /** Adds a line's nodes from one on. The line lies at place {@code a} and {@code b} of the other windows. */
        void addLine(int from, Window outer, int a, Window middle, int b) {
            double ua = outer.distances[a];
            double ub = middle.distances[b];
            if (ua + ub > reach * reach) {
                return;
            }
            double ga = outer.weights[a];
            double gb = middle.weights[b];
            double[] sa = spreads[0];
            double[] sb = spreads[1];
            double[] sc = spreads[2];
            long mask = nodes.lattice.maxIndex();
            for (int i = from, end = lineEnds[from]; i < end; i++) {
                long at = (nodes.keys[i] & mask) - inner.from;
                if (at >= inner.weights.length) {
                    break;
                }
                if (at < 0 || ua + ub + inner.distances[(int) at] > reach * reach) {
                    continue;
                }
                double uc = inner.distances[(int) at];
                double gc = inner.weights[(int) at];
                double w = weight(ga, ua, sa[i]) * weight(gb, ub, sb[i]) * weight(gc, uc, sc[i]);
                weight += w * rows[i];
                if (withSquares) {
                    squares += square(ga, ua, sa[i]) * square(gb, ub, sb[i]) * square(gc, uc, sc[i]) * rows[i];
                }
                if (withValues) {
                    values.add(i, w);
                }
            }
        }
    }

    /** A node's weight along one axis, from the Gaussian at its squared distance and its rows' spread. */
    private static double weight(double gauss, double distance, double spread) {
        return gauss * atLeast(1 - spread * (0.5 * (distance - 1)));
    }

    /** The same for the squared weight, which is a narrower Gaussian. */
    private static double square(double gauss, double distance, double spread) {
        return gauss * gauss * atLeast(1 - spread * (2 * distance - 1));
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

package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * Sums of some quantities at the nodes of a lattice, ready to be smoothed. Each node also knows its rows' weight and
 * how they lie around it.
 */
public final class NodeValues {
    final Lattice lattice;
    final long[] keys;
    /**
     * For each node: the weight, then Σδ for each confounder, then Σδ² for each, δ being a row's offset from the node.
     */
    final double[][] counts;

    final double[][] values;

    private NodeValues(Lattice lattice, long[] keys, double[][] counts, double[][] values) {
        this.lattice = lattice;
        this.keys = keys;
        this.counts = counts;
        this.values = values;
    }

    /** Takes the quantities from each node's moments, on several threads. */
    static NodeValues of(NodeSums sums, Function<Moments, double[]> quantities) {
        Lattice lattice = sums.lattice();
        int d = lattice.dimensions();
        int size = sums.size();
        long[] keys = new long[size];
        double[][] counts = new double[size][1 + 2 * d];
        double[][] values = new double[size][];
        int each = 256;
        Parallel.forEach((size + each - 1) / each, task -> {
            for (int i = task * each; i < Math.min(size, (task + 1) * each); i++) {
                Moments node = sums.nodes().get(i);
                keys[i] = sums.key(i);
                counts[i][0] = node.weight();
                for (int c = 0; c < d; c++) {
                    double offset = node.mean()[c] - lattice.value(c, lattice.index(keys[i], c));
                    counts[i][1 + c] = node.weight() * offset;
                    counts[i][1 + d + c] = node.product(c, c) + node.weight() * offset * offset;
                }
                values[i] = quantities.apply(node);
            }
        });
        return new NodeValues(lattice, keys, counts, values);
    }

    static NodeValues read(Decoder in, int dimensions, int width) {
        Lattice lattice = Lattice.read(in, dimensions);
        int size = in.count(2L + 2L * dimensions + width);
        Decoder.require(size > 0, "an estimate has no nodes");
        NodeValues nodes = new NodeValues(lattice, new long[size], new double[size][], new double[size][]);
        for (int i = 0; i < size; i++) {
            nodes.keys[i] = lattice.readKey(in, i == 0 ? -1 : nodes.keys[i - 1]);
            nodes.counts[i] = in.doubles(1 + 2 * dimensions);
            nodes.values[i] = in.doubles(width);
            Decoder.require(nodes.weight(i) > 0, "a node has no weight");
        }
        return nodes;
    }

    void write(Encoder out) {
        lattice.write(out);
        out.putInt(size());
        for (int i = 0; i < size(); i++) {
            out.putLong(keys[i]);
            out.putDoubles(counts[i]);
            out.putDoubles(values[i]);
        }
    }

    public int size() {
        return keys.length;
    }

    public double weight(int node) {
        return counts[node][0];
    }

    /** The node's sums, which nobody may change. */
    public double[] values(int node) {
        return values[node];
    }

    /** The mean confounders of the node's rows. */
    public double[] centre(int node) {
        double[] centre = lattice.point(keys[node]);
        Arrays.setAll(centre, c -> centre[c] + counts[node][1 + c] / counts[node][0]);
        return centre;
    }

    /** The mean of each quantity over all rows. */
    public double[] mean() {
        double[] sum = new double[values[0].length];
        double weight = 0;
        for (int i = 0; i < size(); i++) {
            Vectors.add(sum, 1, values[i]);
            weight += weight(i);
        }
        return Vectors.scaled(1 / weight, sum);
    }

    long sizeInBytes() {
        return size() * (Double.BYTES * (2L * counts[0].length + values[0].length) + 48);
    }

    /** Some of the quantities. */
    NodeValues select(int[] columns) {
        return new NodeValues(
                lattice,
                keys,
                counts,
                Arrays.stream(values).map(row -> Vectors.select(row, columns)).toArray(double[][]::new));
    }

    /** The same sums on the coarsest lattice that still resolves a kernel. */
    public NodeValues resolving(double bandwidth, Frame frame) {
        int d = frame.dimensions();
        return coarsened(Vectors.scaled(bandwidth / frame.resolution().sums(d), frame.scales()));
    }

    /**
     * The same sums on every so many nodes, at most this far apart. That loses nothing against spreading the rows over
     * those nodes in the first place, since their weights are linear between the nodes of this lattice.
     */
    NodeValues coarsened(double[] widest) {
        int d = lattice.dimensions();
        long[] steps = new long[d];
        for (int c = 0; c < d; c++) {
            int axis = c;
            long last = Arrays.stream(keys)
                    .map(key -> lattice.index(key, axis))
                    .max()
                    .orElse(0);
            steps[c] = (long) Math.max(1, Math.min((double) last, widest[c] / lattice.spacing(c) + 1e-9));
        }
        return Arrays.stream(steps).allMatch(step -> step == 1) ? this : every(steps);
    }

    private NodeValues every(long[] steps) {
        int d = steps.length;
        KeyIndex index = new KeyIndex();
        List<double[]> newCounts = new ArrayList<>();
        List<double[]> newValues = new ArrayList<>();
        double[] offset = new double[d];
        for (int i = 0; i < size(); i++) {
            for (int corner = 0; corner < 1 << d; corner++) {
                long key = 0;
                double share = 1;
                for (int c = 0; c < d; c++) {
                    long fine = lattice.index(keys[i], c);
                    long coarse = fine / steps[c] + (corner >> c & 1);
                    long apart = fine - coarse * steps[c];
                    key += coarse * lattice.stride(c);
                    share *= 1 - Math.abs((double) apart) / steps[c];
                    offset[c] = apart * lattice.spacing(c);
                }
                if (share > 0) {
                    int node = index.add(key);
                    if (node == newCounts.size()) {
                        newCounts.add(new double[1 + 2 * d]);
                        newValues.add(new double[values[i].length]);
                    }
                    addMoved(newCounts.get(node), share, counts[i], offset);
                    Vectors.add(newValues.get(node), share, values[i]);
                }
            }
        }
        long[] sorted = index.sortedKeys();
        return new NodeValues(
                lattice.every(steps),
                sorted,
                Arrays.stream(sorted)
                        .mapToObj(key -> newCounts.get(index.add(key)))
                        .toArray(double[][]::new),
                Arrays.stream(sorted)
                        .mapToObj(key -> newValues.get(index.add(key)))
                        .toArray(double[][]::new));
    }

    private static void addMoved(double[] sum, double share, double[] count, double[] offset) {
        int d = offset.length;
        sum[0] += share * count[0];
        for (int c = 0; c < d; c++) {
            sum[1 + c] += share * (count[1 + c] + count[0] * offset[c]);
            sum[1 + d + c] += share * (count[1 + d + c] + offset[c] * (2 * count[1 + c] + count[0] * offset[c]));
        }
    }
}

package org.isotherm.core.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Moments} of the rows around each node of a lattice, every row being spread linearly over the corners of
 * its cell. They are all that an estimator needs: within a node a mean is as good as straight, so the products of
 * residuals follow from those of the rows, whatever mean is fitted later. Sums on one lattice merge, be they of folds
 * or of the parts of a table that different machines have read.
 */
public final class NodeSums {
    private final Lattice lattice;
    private final int outputs;
    private final long[] keys;
    private final List<Moments> nodes;
    private volatile @Nullable Moments total;

    NodeSums(Lattice lattice, int outputs, long[] keys, List<Moments> nodes) {
        this.lattice = lattice;
        this.outputs = outputs;
        this.keys = keys;
        this.nodes = nodes;
    }

    /** The sums of all the parts' rows. */
    public static NodeSums merge(List<NodeSums> parts) {
        NodeSums first = parts.get(0);
        Map<Long, List<Moments>> byKey = new TreeMap<>();
        for (NodeSums part : parts) {
            if (!part.lattice.sameAs(first.lattice) || part.outputs != first.outputs) {
                throw new IllegalArgumentException("Only sums of the same outputs on the same lattice merge.");
            }
            for (int i = 0; i < part.size(); i++) {
                byKey.computeIfAbsent(part.keys[i], key -> new ArrayList<>()).add(part.nodes.get(i));
            }
        }
        return new NodeSums(
                first.lattice,
                first.outputs,
                byKey.keySet().stream().mapToLong(Long::longValue).toArray(),
                byKey.values().stream().map(Moments::merge).toList());
    }

    /** The sums of all parts but one. */
    public static NodeSums mergeWithout(List<NodeSums> parts, int leftOut) {
        List<NodeSums> rest = new ArrayList<>(parts);
        rest.remove(leftOut);
        return merge(rest);
    }

    /** Reads what {@link #toBytes()} wrote, in the same version of this library. */
    public static NodeSums fromBytes(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        int d = in.count(0);
        int p = in.count(0);
        Decoder.require(
                d >= 1 && d <= FitSettings.MAX_CONFOUNDERS && p >= 1 && p <= FitSettings.MAX_OUTPUTS,
                "its numbers of channels are impossible");
        Lattice lattice = Lattice.read(in, d);
        long[] keys = new long[in.count(Triangle.size(d + p))];
        List<Moments> nodes = new ArrayList<>();
        for (int i = 0; i < keys.length; i++) {
            keys[i] = lattice.readKey(in, i == 0 ? -1 : keys[i - 1]);
            nodes.add(new Moments(
                    in.positives(1)[0],
                    in.doubles(d + p),
                    in.doubles(Triangle.size(d + p)),
                    in.doubles(d),
                    in.doubles(d)));
        }
        in.end();
        return new NodeSums(lattice, p, keys, nodes);
    }

    public byte[] toBytes() {
        Encoder out = new Encoder();
        out.putInt(lattice.dimensions());
        out.putInt(outputs);
        lattice.write(out);
        out.putInt(keys.length);
        for (int i = 0; i < keys.length; i++) {
            Moments node = nodes.get(i);
            out.putLong(keys[i]);
            out.putDoubles(node.weight());
            Stream.of(node.mean(), node.products(), node.least(), node.greatest())
                    .forEach(out::putDoubles);
        }
        return out.toBytes();
    }

    public Lattice lattice() {
        return lattice;
    }

    public int outputs() {
        return outputs;
    }

    /** The number of nodes that have rows. */
    public int size() {
        return keys.length;
    }

    public long key(int node) {
        return keys[node];
    }

    /** In the order of their keys. */
    public List<Moments> nodes() {
        return nodes;
    }

    /** The moments of all rows, of which there must be some. */
    public Moments total() {
        Moments known = total;
        if (known == null) {
            known = Moments.merge(nodes);
            total = known;
        }
        return known;
    }

    /** The sums of the nodes that pass a test. */
    public NodeSums filter(Predicate<Moments> test) {
        int[] kept =
                IntStream.range(0, size()).filter(i -> test.test(nodes.get(i))).toArray();
        return new NodeSums(
                lattice,
                outputs,
                Arrays.stream(kept).mapToLong(i -> keys[i]).toArray(),
                Arrays.stream(kept).mapToObj(nodes::get).toList());
    }
}

package org.isotherm.core.sums;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Moments} of the rows around each node of a lattice, every row being spread linearly over the corners of
 * its cell. They are all that an estimator needs: within a node a mean is as good as straight, so the products of
 * residuals follow from those of the rows, whatever mean is fitted later. Sums on one lattice merge, be they of folds
 * or of the parts of a table that different machines have read.
 */
public final class NodeSums implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Lattice lattice;
    private final int outputs;
    private final long[] keys;
    private final List<Moments> nodes;
    private transient volatile @Nullable Moments total;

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

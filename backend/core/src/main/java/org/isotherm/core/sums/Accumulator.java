package org.isotherm.core.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;

/**
 * Adds batches of rows into {@link NodeSums}, one for each group of a partition. A batch is sorted by node and the
 * threads share out the nodes, so there is one copy of the sums, and each node meets its rows in their own order.
 */
public final class Accumulator {
    /** About this many multiplications make a task that is worth handing to another thread. */
    private static final int TASK_WORK = 100_000;

    private final Lattice lattice;
    private final int outputs;
    private final Partition partition;
    private final List<KeyIndex> indices;
    private final int[][] nodeOfIndex;
    private final List<RunningMoments> nodes = new ArrayList<>();

    // An entry is one row's share in one node.
    private int[] entryNode = {};
    private double[] entryWeight = {};
    private int[] sortedOffset = {};
    private double[] sortedWeight = {};

    /** The lattice must reach from below the least value of each confounder to above the greatest. */
    public Accumulator(Lattice lattice, int outputs, Partition partition) {
        this.lattice = lattice;
        this.outputs = outputs;
        this.partition = partition;
        indices = Stream.generate(KeyIndex::new).limit(partition.groups()).toList();
        nodeOfIndex = new int[partition.groups()][64];
    }

    public void add(RowBatch batch) {
        int d = lattice.dimensions();
        int entries = batch.size() << d;
        if (entryNode.length < entries) {
            entryNode = new int[entries];
            entryWeight = new double[entries];
            sortedOffset = new int[entries];
            sortedWeight = new double[entries];
        }
        spread(batch);
        int[] ends = sort(batch, entries);
        int perTask = Math.max(64, TASK_WORK / Triangle.size(d + outputs + 1));
        List<Integer> cuts = new ArrayList<>(List.of(0));
        for (int node = 0, last = 0; node < ends.length; node++) {
            if (ends[node] - last >= perTask || node == ends.length - 1) {
                cuts.add(node + 1);
                last = ends[node];
            }
        }
        Parallel.forEach(cuts.size() - 1, task -> {
            RunningMoments.Tile tile = new RunningMoments.Tile(d + outputs);
            for (int node = cuts.get(task), end = cuts.get(task + 1); node < end; node++) {
                int from = node == 0 ? 0 : ends[node - 1];
                if (from < ends[node]) {
                    nodes.get(node).add(batch.values(), sortedOffset, sortedWeight, from, ends[node], tile);
                }
            }
        });
    }

    /** The sums of each group. This ends the accumulator's use. */
    public List<NodeSums> finish() {
        List<NodeSums> sums = new ArrayList<>();
        for (int group = 0; group < indices.size(); group++) {
            long[] keys = indices.get(group).sortedKeys();
            List<Moments> moments = new ArrayList<>();
            for (long key : keys) {
                moments.add(nodes.get(node(group, key)).finish());
            }
            sums.add(new NodeSums(lattice, outputs, keys, moments));
        }
        return sums;
    }

    private void spread(RowBatch batch) {
        int d = lattice.dimensions();
        int corners = 1 << d;
        int[] groups = partition.groupsOf(batch);
        long[] cornerKeys = new long[corners];
        for (int c = 0; c < d; c++) {
            for (int corner = 0; corner < 1 << c; corner++) {
                cornerKeys[corner + (1 << c)] = cornerKeys[corner] + lattice.stride(c);
            }
        }
        for (int i = 0, entry = 0; i < batch.size(); i++, entry += corners) {
            long key = 0;
            entryWeight[entry] = 1;
            for (int c = 0; c < d; c++) {
                double position = lattice.position(c, batch.confounder(i, c));
                long index = (long) position;
                double share = position - index;
                key += index * cornerKeys[1 << c];
                for (int corner = entry; corner < entry + (1 << c); corner++) {
                    entryWeight[corner + (1 << c)] = entryWeight[corner] * share;
                    entryWeight[corner] *= 1 - share;
                }
            }
            for (int corner = 0; corner < corners; corner++) {
                entryNode[entry + corner] =
                        entryWeight[entry + corner] > 0 ? node(groups[i], key + cornerKeys[corner]) : -1;
            }
        }
    }

    /** A stable counting sort of the entries; returns where each node's entries end. */
    private int[] sort(RowBatch batch, int entries) {
        int[] next = new int[nodes.size() + 1];
        for (int entry = 0; entry < entries; entry++) {
            next[entryNode[entry] + 1]++;
        }
        next[0] = 0;
        for (int node = 1; node < next.length; node++) {
            next[node] += next[node - 1];
        }
        int d = lattice.dimensions();
        for (int entry = 0; entry < entries; entry++) {
            if (entryNode[entry] >= 0) {
                int place = next[entryNode[entry]]++;
                sortedOffset[place] = batch.offset(entry >> d);
                sortedWeight[place] = entryWeight[entry];
            }
        }
        return Arrays.copyOf(next, nodes.size());
    }

    private int node(int group, long key) {
        KeyIndex index = indices.get(group);
        int known = index.size();
        int number = index.add(key);
        if (number == known) {
            create(group, number);
        }
        return nodeOfIndex[group][number];
    }

    private void create(int group, int number) {
        Memory.require(
                (nodes.size() + 1) * Memory.nodeBytes(lattice.dimensions(), outputs),
                "Use wider bandwidths, or fewer outputs or confounders");
        if (number == nodeOfIndex[group].length) {
            nodeOfIndex[group] = Arrays.copyOf(nodeOfIndex[group], 2 * number);
        }
        nodeOfIndex[group][number] = nodes.size();
        nodes.add(new RunningMoments(lattice.dimensions(), outputs));
    }
}

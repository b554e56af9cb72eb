package org.isotherm.core.sums;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.RowBatch;

/**
 * Adds batches of rows into {@link NodeSums}, one for each group of a partition. A batch is sorted by node and the
 * threads share out the nodes, so there is one copy of the sums, and each node meets its rows in an order that the batch
 * alone decides.
 */
public final class Accumulator implements Pass.Part<List<NodeSums>> {
    /** About this many multiplications make a task that is worth handing to another thread. */
    private static final int TASK_WORK = 400_000;

    private final Lattice lattice;
    private final int outputs;
    private final Partition partition;
    private final List<KeyIndex> indices;
    private final int[][] nodeOfIndex;
    private final List<RunningMoments> nodes = new ArrayList<>();

    private final List<SortedRows> pieces = new ArrayList<>();

    /** What each corner of a cell adds to the cell's key. */
    private final long[] cornerKeys;

    /** One run's share in one node. */
    private record Visit(int node, SortedRows piece, int run, int corner) {
        int rows() {
            return piece.end(run) - piece.start(run);
        }
    }

    /** The lattice must reach from below the least value of each confounder to above the greatest. */
    public Accumulator(Lattice lattice, int outputs, Partition partition) {
        this.lattice = lattice;
        this.outputs = outputs;
        this.partition = partition;
        indices = Stream.generate(KeyIndex::new).limit(partition.groups()).toList();
        nodeOfIndex = new int[partition.groups()][64];
        cornerKeys = new long[1 << lattice.dimensions()];
        for (int c = 0; c < lattice.dimensions(); c++) {
            for (int corner = 0; corner < 1 << c; corner++) {
                cornerKeys[corner + (1 << c)] = cornerKeys[corner] + lattice.stride(c);
            }
        }
    }

    @Override
    public void add(RowBatch batch) {
        Plateaus plateaus = Plateaus.of(batch, partition);
        if (plateaus == null) {
            addRows(batch);
        } else {
            addPlateaus(plateaus);
        }
    }

    private void addPlateaus(Plateaus plateaus) {
        double[][] firsts = plateaus.firsts.columns();
        for (Visit visit : visits(sort(plateaus.firsts))) {
            SortedRows piece = visit.piece();
            for (int i = piece.start(visit.run()); i < piece.end(visit.run()); i++) {
                int plateau = piece.order[i];
                double weight = piece.weights[visit.corner()][plateau - piece.first];
                if (weight > 0) {
                    nodes.get(visit.node()).addPlateau(firsts, plateau, plateaus.products[plateau], weight);
                }
            }
        }
    }

    private void addRows(RowBatch batch) {
        Visit[] visits = byNode(visits(sort(batch)));
        int[] cuts = cuts(visits);
        double[][] columns = batch.columns();
        Parallel.forEach(cuts.length - 1, task -> {
            Tile tile = new Tile(columns.length);
            for (int i = cuts[task]; i < cuts[task + 1]; i++) {
                Visit visit = visits[i];
                RunningMoments node = nodes.get(visit.node());
                tile.add(visit.piece(), visit.run(), visit.corner(), columns, node);
                if (endsNode(visits, i)) {
                    tile.flush(columns, node);
                }
            }
        });
    }

    /** The sums of each group. This ends the accumulator's use. */
    @Override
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

    private List<SortedRows> sort(RowBatch batch) {
        int each = Math.min(batch.size(), SortedRows.MAX_ROWS);
        int count = (batch.size() + each - 1) / each;
        pieces.removeIf(piece -> piece.capacity() < each);
        while (pieces.size() < count) {
            pieces.add(new SortedRows(lattice, partition, each));
        }
        Parallel.forEach(count, i -> pieces.get(i).fill(batch, i * each, Math.min(batch.size(), (i + 1) * each)));
        return pieces.subList(0, count);
    }

    private List<Visit> visits(List<SortedRows> sorted) {
        List<Visit> visits = new ArrayList<>();
        for (SortedRows piece : sorted) {
            for (int run = 0; run < piece.runs(); run++) {
                for (int corner = 0; corner < cornerKeys.length; corner++) {
                    if (piece.weighs(run, corner)) {
                        int node = node(piece.group(run), piece.key(run) + cornerKeys[corner]);
                        visits.add(new Visit(node, piece, run, corner));
                    }
                }
            }
        }
        return visits;
    }

    /** A stable counting sort. */
    private Visit[] byNode(List<Visit> visits) {
        int[] next = new int[nodes.size() + 1];
        visits.forEach(visit -> next[visit.node() + 1]++);
        for (int node = 1; node < next.length; node++) {
            next[node] += next[node - 1];
        }
        Visit[] sorted = new Visit[visits.size()];
        visits.forEach(visit -> sorted[next[visit.node()]++] = visit);
        return sorted;
    }

    /** Where the tasks start and end, each with whole nodes. */
    private int[] cuts(Visit[] visits) {
        long perTask = Math.max(64, TASK_WORK / Triangle.size(lattice.dimensions() + outputs + 1));
        IntStream.Builder cuts = IntStream.builder().add(0);
        long rows = 0;
        for (int i = 0; i < visits.length; i++) {
            rows += visits[i].rows();
            if (i + 1 == visits.length || (rows >= perTask && endsNode(visits, i))) {
                cuts.add(i + 1);
                rows = 0;
            }
        }
        return cuts.build().toArray();
    }

    private static boolean endsNode(Visit[] visits, int i) {
        return i + 1 == visits.length || visits[i + 1].node() != visits[i].node();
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
        Memory.grow((nodes.size() + 1) * Memory.nodeBytes(lattice.dimensions(), outputs));
        if (number == nodeOfIndex[group].length) {
            nodeOfIndex[group] = Arrays.copyOf(nodeOfIndex[group], 2 * number);
        }
        nodeOfIndex[group][number] = nodes.size();
        nodes.add(new RunningMoments(lattice.dimensions(), outputs));
    }
}

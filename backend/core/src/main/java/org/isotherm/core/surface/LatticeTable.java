package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * A smooth function of the confounders, interpolated between the nodes of a lattice. A node is computed when it is
 * first needed and then kept, so only the part of the lattice that rows visit ever costs anything, and a value never
 * depends on what was asked before. Any number of threads may read it.
 */
final class LatticeTable {
    /** Beyond this the kept nodes are dropped and gathered anew. */
    static final long MAX_BYTES = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);

    private final Lattice lattice;
    private final boolean cubic;
    private final Function<double[], Value> function;
    private final double lastPosition;
    /** Open addressing, read without a lock: entries are immutable, and a reader that misses one takes the lock. */
    private volatile @Nullable Entry[] slots = new Entry[64];

    private int size;

    private volatile long filledBytes;

    /** The first nodes of a line again, by index, which spares the hashing. */
    private volatile AtomicReferenceArray<double @Nullable []> line = new AtomicReferenceArray<>(0);

    private final int lineNodes;

    /** Set before a marked node is kept. Until then nobody need look for marks. */
    private volatile boolean anyMarked;

    /** The function's value at a node, with a mark that spreads to all points that use the node. */
    record Value(double[] numbers, boolean marked) {}

    private record Entry(long key, double[] numbers, boolean marked) {}

    LatticeTable(Frame frame, double bandwidth, Function<double[], Value> function) {
        this(frame, bandwidth, frame.resolution().table(frame.dimensions()), function);
    }

    LatticeTable(Frame frame, double bandwidth, int perBandwidth, Function<double[], Value> function) {
        lattice = frame.tableLattice(bandwidth, perBandwidth);
        cubic = frame.resolution().cubic(frame.dimensions());
        lineNodes = (int) Math.max(1, Math.min(1 << 17, lattice.position(0, frame.greatest()[0]) + 2));
        this.function = function;
        lastPosition = lattice.maxIndex() - 3;
    }

    private LatticeTable(LatticeTable like, Function<double[], Value> function) {
        lattice = like.lattice;
        cubic = like.cubic;
        lineNodes = like.lineNodes;
        lastPosition = like.lastPosition;
        this.function = function;
    }

    /**
     * The table of a mean. Its error counts against the noise, and between clusters of rows it may climb by many times
     * that within a bandwidth. So a model's line has finer nodes, which are filled by cubics through coarse ones.
     */
    static LatticeTable ofMean(Frame frame, double bandwidth, int width, Function<double[], double[]> function) {
        Function<double[], Value> exact = z -> new Value(function.apply(z), false);
        if (frame.dimensions() > 1 || frame.resolution() != Resolution.FINE || Double.isInfinite(bandwidth)) {
            return new LatticeTable(frame, bandwidth, exact);
        }
        LatticeTable coarse = new LatticeTable(frame, bandwidth, Resolution.MEAN_SMOOTHED, exact);
        return new LatticeTable(frame, bandwidth, Resolution.MEAN_TABLE, z -> {
            double[] numbers = new double[width];
            coarse.stencil(z, true, numbers);
            return new Value(numbers, false);
        });
    }

    /** Writes the value at a point, and says whether a marked node had a part in it. */
    boolean at(double[] z, double[] result) {
        if (z.length > 1) {
            return stencil(z, cubic, result);
        }
        double position = position(0, z[0]);
        long index = (long) position;
        AtomicReferenceArray<double @Nullable []> known = line();
        Vectors.between(numbers(known, index), numbers(known, index + 1), position - index, result);
        return anyMarked && (entry(index).marked || entry(index + 1).marked);
    }

    /**
     * For points on a line: the numbers at the node below, which nobody may change, and the share of the step beyond.
     *
     * @param above for the next node's numbers, or null where a table of cells holds them already
     */
    void nodes(double[] points, int count, double[][] below, double @Nullable [][] above, double[] shares) {
        AtomicReferenceArray<double @Nullable []> known = line();
        for (int i = 0; i < count; i++) {
            double position = position(0, points[i]);
            long index = (long) position;
            below[i] = numbers(known, index);
            if (above != null) {
                above[i] = numbers(known, index + 1);
            }
            shares[i] = position - index;
        }
    }

    private double[] node(long index) {
        return numbers(line(), index);
    }

    /** A table with the same nodes on a line, each made of this one's numbers there and at the next node. */
    LatticeTable ofCells(BinaryOperator<double[]> combine) {
        return new LatticeTable(this, z -> {
            long index = Math.round(lattice.position(0, z[0]));
            return new Value(combine.apply(node(index), node(index + 1)), false);
        });
    }

    /** The value between the corners of the point's own cell, which never overshoots. */
    void linearAt(double[] z, double[] result) {
        stencil(z, false, result);
    }

    /** About the bytes of all nodes in a box, of which several confounders fill a small part. */
    long sizeInBytes(Frame frame, int width) {
        double nodes = 1;
        for (int c = 0; c < frame.dimensions(); c++) {
            nodes *= (frame.extents()[c] / lattice.spacing(c) + 4) / (c == 0 ? 1 : 2);
        }
        return Math.min(MAX_BYTES, (long) (nodes * bytes(width)));
    }

    /** The bytes of the nodes that are kept now. */
    long filledBytes() {
        return filledBytes;
    }

    private double position(int axis, double value) {
        double position = lattice.position(axis, value);
        return position < 1 ? 1 : position > lastPosition ? lastPosition : position;
    }

    private boolean stencil(double[] z, boolean wide, double[] result) {
        int d = z.length;
        int bits = wide ? 2 : 1;
        double[][] weights = new double[d][];
        long corner = 0;
        for (int c = 0; c < d; c++) {
            double position = position(c, z[c]);
            long index = (long) position;
            double t = position - index;
            weights[c] = wide ? lagrange(t) : new double[] {1 - t, t};
            corner += (wide ? index - 1 : index) * lattice.stride(c);
        }
        Arrays.fill(result, 0);
        boolean marked = false;
        for (int node = 0; node < 1 << (bits * d); node++) {
            long key = corner;
            double weight = 1;
            for (int c = 0; c < d; c++) {
                int step = (node >> (bits * c)) & ((1 << bits) - 1);
                key += step * lattice.stride(c);
                weight *= weights[c][step];
            }
            Entry entry = entry(key);
            Vectors.add(result, weight, entry.numbers);
            marked |= entry.marked;
        }
        return marked;
    }

    /** The weights of the cubic through the nodes −1, 0, 1 and 2. */
    private static double[] lagrange(double t) {
        return new double[] {
            -t * (t - 1) * (t - 2) / 6,
            (t + 1) * (t - 1) * (t - 2) / 2,
            -(t + 1) * t * (t - 2) / 2,
            (t + 1) * t * (t - 1) / 6
        };
    }

    private AtomicReferenceArray<double @Nullable []> line() {
        AtomicReferenceArray<double @Nullable []> known = line;
        if (known.length() == 0) {
            known = new AtomicReferenceArray<>(lineNodes);
            line = known;
        }
        return known;
    }

    private double[] numbers(AtomicReferenceArray<double @Nullable []> known, long index) {
        double[] numbers = index < known.length() ? known.getAcquire((int) index) : null;
        return numbers != null ? numbers : remember(known, index);
    }

    private double[] remember(AtomicReferenceArray<double @Nullable []> known, long index) {
        double[] numbers = entry(index).numbers;
        if (index < known.length()) {
            known.setRelease((int) index, numbers);
        }
        return numbers;
    }

    private Entry entry(long key) {
        @Nullable Entry[] table = slots;
        Entry entry = table[slot(table, key)];
        return entry != null && entry.key == key ? entry : compute(key);
    }

    private static int slot(@Nullable Entry[] table, long key) {
        int mask = table.length - 1;
        int slot = KeyIndex.slot(key, mask);
        for (Entry entry = table[slot]; entry != null && entry.key != key; entry = table[slot]) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private Entry compute(long key) {
        Value value = function.apply(lattice.point(key));
        Entry entry = new Entry(key, value.numbers(), value.marked());
        if (entry.marked) {
            anyMarked = true;
        }
        keep(entry);
        return entry;
    }

    private synchronized void keep(Entry entry) {
        @Nullable Entry[] table = slots;
        if (size * bytes(entry.numbers.length) > MAX_BYTES) {
            table = new Entry[64];
            line = new AtomicReferenceArray<>(0);
            size = 0;
        } else if (4 * size >= table.length) {
            table = new Entry[2 * table.length];
            for (Entry old : slots) {
                if (old != null) {
                    table[slot(table, old.key)] = old;
                }
            }
        }
        int slot = slot(table, entry.key);
        if (table[slot] == null) {
            table[slot] = entry;
            size++;
        }
        slots = table;
        filledBytes = size * bytes(entry.numbers.length);
    }

    private static long bytes(int width) {
        return (long) Double.BYTES * width + 80;
    }
}

package org.isotherm.core.reference;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * The reference rows cut into blocks of equal duration or equal length, which are held out whole because neighbouring
 * rows resemble each other (Neumann et al. 2025, Section 2.3). Days are those of UTC, and weeks start on Monday.
 */
public final class Blocks implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final long FIRST_MONDAY = 4 * Micros.DAY;
    private static final int MAX_BLOCKS = 2_000_000;

    private final long micros;
    private final long length;

    /** Each block's number, counted from the first Monday of 1970 or from the first usable row. */
    private long[] keys = new long[16];

    private long[] starts = new long[16];
    private long[] counts = new long[16];
    private double[] sums = new double[16];
    private int size;

    private Blocks(long micros, long length) {
        this.micros = micros;
        this.length = length;
    }

    static Blocks ofDuration(Duration duration) {
        return new Blocks(Micros.of(duration), 0);
    }

    static Blocks ofRows(long rows) {
        return new Blocks(0, rows);
    }

    /** No blocks, of the same length. */
    Blocks empty() {
        return new Blocks(micros, length);
    }

    public int size() {
        return size;
    }

    /** The duration of a block, if they are cut by time. */
    public @Nullable Duration duration() {
        return micros == 0 ? null : Micros.duration(micros);
    }

    /** The rows in a block, if they are cut by rows. */
    public @Nullable Long rows() {
        return micros == 0 ? length : null;
    }

    /** Adds a batch that follows this many usable rows. */
    void add(RowBatch batch, long position) {
        for (int from = 0, to; from < batch.size(); from = to) {
            long key =
                    micros == 0 ? (position + from) / length : Math.floorDiv(batch.time(from) - FIRST_MONDAY, micros);
            to = micros == 0
                    ? (int) Math.min(batch.size(), (key + 1) * length - position)
                    : firstAtOrAfter(batch, from, (key + 1) * micros + FIRST_MONDAY);
            add(key, batch.row(from), to - from, Vectors.sum(batch.confounders()[0], from, to));
        }
    }

    private static int firstAtOrAfter(RowBatch batch, int from, long time) {
        int found = batch.time(batch.size() - 1) < time ? batch.size() : from;
        while (found < batch.size() && batch.time(found) < time) {
            found++;
        }
        return found;
    }

    /** Adds the blocks of the part that follows, which are as long as these or a whole fraction of that. */
    Blocks append(Blocks later) {
        long each = micros == 0 ? length / later.length : 1;
        for (int block = 0; block < later.size; block++) {
            add(later.keys[block] / each, later.starts[block], later.counts[block], later.sums[block]);
        }
        return this;
    }

    /** Blocks of rows that each join this many of these. */
    Blocks joined(long each) {
        return ofRows(length * each).append(this);
    }

    private void add(long key, long row, long count, double sum) {
        if (size == 0 || keys[size - 1] != key) {
            open(key, row);
        }
        counts[size - 1] += count;
        sums[size - 1] += sum;
    }

    double medianRows() {
        return Vectors.median(Arrays.stream(counts, 0, size).asDoubleStream().toArray());
    }

    /** Consecutive periods that end at these shares of the blocks, and one for the rest. */
    Partition periods(double[] shares) {
        int[] groups = new int[size];
        Arrays.setAll(groups, block -> (int)
                Arrays.stream(shares).filter(share -> block >= share * size).count());
        return new Partition(Arrays.copyOf(starts, size), groups, shares.length + 1);
    }

    /** Deals the blocks into folds, one to each from every stratum of blocks with a similar first confounder. */
    public Partition folds(int folds, long seed) {
        int[] order = byConfounder();
        int[] groups = new int[size];
        Random random = new Random(seed);
        List<Integer> hand = new ArrayList<>(IntStream.range(0, folds).boxed().toList());
        for (int rank = 0; rank < size; rank++) {
            if (rank % folds == 0) {
                Collections.shuffle(hand, random);
            }
            groups[order[rank]] = hand.get(rank % folds);
        }
        return new Partition(Arrays.copyOf(starts, size), groups, folds);
    }

    /**
     * Puts one block from each stratum into group 0, so that it holds this share of them, and the rest into group 1.
     */
    public Partition holdout(double share, long seed) {
        int[] order = byConfounder();
        int[] groups = new int[size];
        Arrays.fill(groups, 1);
        Random random = new Random(seed);
        long strata = Math.max(1, Math.min(size - 1, Math.round(share * size)));
        for (long stratum = 0; stratum < strata; stratum++) {
            int from = (int) (size * stratum / strata);
            groups[order[from + random.nextInt((int) (size * (stratum + 1) / strata) - from)]] = 0;
        }
        return new Partition(Arrays.copyOf(starts, size), groups, 2);
    }

    private int[] byConfounder() {
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(block -> sums[block] / counts[block]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private void open(long key, long row) {
        if (size == MAX_BLOCKS) {
            throw new UnusableInputException("The block length cuts the reference rows into more than " + MAX_BLOCKS
                    + " blocks. Choose a longer block or blockRows.");
        }
        if (size == starts.length) {
            keys = Arrays.copyOf(keys, 2 * size);
            starts = Arrays.copyOf(starts, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
            sums = Arrays.copyOf(sums, 2 * size);
        }
        keys[size] = key;
        starts[size++] = row;
    }
}

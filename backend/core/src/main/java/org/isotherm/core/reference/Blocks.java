package org.isotherm.core.reference;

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
public final class Blocks {
    private static final long FIRST_MONDAY = 4 * Micros.DAY;
    private static final int MAX_BLOCKS = 2_000_000;

    private final long micros;
    private final long length;
    private long[] starts = new long[16];
    private long[] counts = new long[16];
    private double[] sums = new double[16];
    private int size;
    private long endTime = Long.MIN_VALUE;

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

    void add(RowBatch batch) {
        double[] confounder = batch.confounders()[0];
        for (int from = 0, to; from < batch.size(); from = to) {
            if (micros == 0 ? size == 0 || counts[size - 1] == length : batch.time(from) >= endTime) {
                open(batch.row(from));
                if (micros > 0) {
                    endTime = batch.time(from) - Math.floorMod(batch.time(from) - FIRST_MONDAY, micros) + micros;
                }
            }
            to = endOfBlock(batch, from);
            sums[size - 1] += Vectors.sum(confounder, from, to);
            counts[size - 1] += to - from;
        }
    }

    /** Where the open block, which has the row {@code from}, ends in a batch. */
    private int endOfBlock(RowBatch batch, int from) {
        if (micros == 0) {
            return from + (int) Math.min(batch.size() - from, length - counts[size - 1]);
        }
        int to = batch.time(batch.size() - 1) < endTime ? batch.size() : from + 1;
        while (to < batch.size() && batch.time(to) < endTime) {
            to++;
        }
        return to;
    }

    /** Blocks of rows that each join this many of these. */
    Blocks joined(int each) {
        Blocks joined = ofRows(length * each);
        for (int block = 0; block < size; block++) {
            if (block % each == 0) {
                joined.open(starts[block]);
            }
            joined.counts[joined.size - 1] += counts[block];
            joined.sums[joined.size - 1] += sums[block];
        }
        return joined;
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

    private void open(long row) {
        if (size == MAX_BLOCKS) {
            throw new UnusableInputException("The block length cuts the reference rows into more than " + MAX_BLOCKS
                    + " blocks. Choose a longer block or blockRows.");
        }
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
            sums = Arrays.copyOf(sums, 2 * size);
        }
        starts[size++] = row;
    }
}

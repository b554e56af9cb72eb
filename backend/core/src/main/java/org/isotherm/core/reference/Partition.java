package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Assigns each row to a group, such as a fold, by the stretch of row numbers in which it lies. */
public final class Partition implements Serializable {
    private static final long serialVersionUID = 1L;

    /** One group of all rows. */
    public static final Partition WHOLE = new Partition(new long[] {0}, new int[] {0}, 1);

    private final long[] starts;
    private final int[] groupOfStretch;
    private final int groups;

    Partition(long[] starts, int[] groupOfStretch, int groups) {
        this.starts = starts;
        this.groupOfStretch = groupOfStretch;
        this.groups = groups;
    }

    public int groups() {
        return groups;
    }

    /** A group for each pair: this one's group g and the other's group h make {@code g * other.groups() + h}. */
    public Partition crossed(Partition other) {
        long[] both = LongStream.concat(Arrays.stream(starts), Arrays.stream(other.starts))
                .sorted()
                .distinct()
                .toArray();
        int[] pairs = Arrays.stream(both)
                .mapToInt(start -> groupOf(start) * other.groups + other.groupOf(start))
                .toArray();
        return new Partition(both, pairs, groups * other.groups);
    }

    public int groupOf(long row) {
        return groupOfStretch[stretchOf(row)];
    }

    /** The first of a batch's rows {@code from} up to {@code to} that is in a later stretch, or else {@code to}. */
    public int endOfStretch(RowBatch batch, int from, int to) {
        int next = stretchOf(batch.row(from)) + 1;
        if (next == starts.length) {
            return to;
        }
        int found = Arrays.binarySearch(batch.rows, from, to, starts[next]);
        return found >= 0 ? found : -found - 1;
    }

    private int stretchOf(long row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}

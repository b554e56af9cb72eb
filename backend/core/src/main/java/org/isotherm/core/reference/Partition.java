package org.isotherm.core.reference;

import java.util.Arrays;

/** Assigns each row to a group, such as a fold, by the stretch of row numbers in which it lies. */
public final class Partition {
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

    public int groupOf(long row) {
        return groupOfStretch[stretchOf(row)];
    }

    /** The group of each row of a batch. */
    public int[] groupsOf(RowBatch batch) {
        int[] result = new int[batch.size()];
        int stretch = stretchOf(batch.row(0));
        for (int i = 0; i < result.length; i++) {
            while (stretch + 1 < starts.length && starts[stretch + 1] <= batch.row(i)) {
                stretch++;
            }
            result[i] = groupOfStretch[stretch];
        }
        return result;
    }

    private int stretchOf(long row) {
        int found = Arrays.binarySearch(starts, row);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}

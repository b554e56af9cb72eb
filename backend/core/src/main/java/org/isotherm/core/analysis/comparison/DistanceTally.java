package org.isotherm.core.analysis.comparison;

import java.util.Arrays;
import org.isotherm.core.analysis.Comparison.Distances;

/** Counts squared distances into numbered groups. */
final class DistanceTally {
    private final long[] rows;
    private final long[] alarms;
    private final double[] min;
    private final double[] sum;
    private final double[] max;

    DistanceTally(int groups) {
        rows = new long[groups];
        alarms = new long[groups];
        min = new double[groups];
        sum = new double[groups];
        max = new double[groups];
        Arrays.fill(min, Double.NaN);
        Arrays.fill(max, Double.NaN);
    }

    void add(int group, double d2, boolean alarm) {
        boolean first = rows[group]++ == 0;
        alarms[group] += alarm ? 1 : 0;
        min[group] = first ? d2 : Math.min(min[group], d2);
        max[group] = first ? d2 : Math.max(max[group], d2);
        sum[group] += d2;
    }

    /** The given groups, in that order. */
    Distances of(int[] groups) {
        return new Distances(
                Arrays.stream(groups).mapToLong(g -> rows[g]).toArray(),
                Arrays.stream(groups).mapToLong(g -> alarms[g]).toArray(),
                Arrays.stream(groups).mapToDouble(g -> min[g]).toArray(),
                Arrays.stream(groups).mapToDouble(g -> sum[g] / rows[g]).toArray(),
                Arrays.stream(groups).mapToDouble(g -> max[g]).toArray());
    }
}

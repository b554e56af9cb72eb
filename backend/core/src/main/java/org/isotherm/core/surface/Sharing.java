package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The entries of a vector or a packed matrix that share one bandwidth, and so one smoother. */
record Sharing(double bandwidth, int[] entries) {
    /** By ascending bandwidth. */
    static List<Sharing> of(double[] bandwidths) {
        Map<Double, List<Integer>> entries = new TreeMap<>();
        for (int i = 0; i < bandwidths.length; i++) {
            entries.computeIfAbsent(bandwidths[i], bandwidth -> new ArrayList<>())
                    .add(i);
        }
        return entries.entrySet().stream()
                .map(group -> new Sharing(
                        group.getKey(),
                        group.getValue().stream().mapToInt(Integer::intValue).toArray()))
                .toList();
    }

    /** Puts the first values, one for each entry, in their places. */
    void scatter(double[] values, double[] result) {
        for (int i = 0; i < entries.length; i++) {
            result[entries[i]] = values[i];
        }
    }
}

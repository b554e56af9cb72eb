package org.isotherm.core.numeric;

import java.util.Arrays;

/** Finds single places of a sorted order without sorting: Hoare's selection, which takes linear time on average. */
public final class OrderStatistics {
    /** So few values are sorted. */
    private static final int FEW = 32;
    /** After so many poor splits the rest is sorted too, so that no order of the values takes quadratic time. */
    private static final int MOST_SPLITS = 40;

    private OrderStatistics() {}

    /** The value that sorting would put at an index. It reorders the values, none of which may be NaN. */
    public static double at(double[] values, int index) {
        int first = 0;
        int last = values.length - 1;
        for (int splits = 0; last - first >= FEW && splits < MOST_SPLITS; splits++) {
            double pivot = values[index];
            int low = first;
            int high = last;
            while (low <= high) {
                while (values[low] < pivot) {
                    low++;
                }
                while (values[high] > pivot) {
                    high--;
                }
                if (low <= high) {
                    double value = values[low];
                    values[low++] = values[high];
                    values[high--] = value;
                }
            }
            if (index <= high) {
                last = high;
            } else if (index >= low) {
                first = low;
            } else {
                return pivot;
            }
        }
        Arrays.sort(values, first, last + 1);
        return values[index];
    }
}

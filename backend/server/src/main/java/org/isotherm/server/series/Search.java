package org.isotherm.server.series;

import java.util.function.IntPredicate;

/** Binary search that, unlike the JDK's, finds the first of several equal keys. */
final class Search {
    private Search() {}

    /** The first index that passes a test which, once passed, all later ones pass; {@code size} if none does. */
    static int first(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}

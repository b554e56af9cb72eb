package org.isotherm.server.series;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.web.ApiException;

/**
 * Merges incoming rows into stored ones, in memory. An incoming row meets the earlier incoming ones as if they were
 * stored, so the outcome does not depend on how rows are cut into batches. Where a file left several rows at one time,
 * it is a duplicate if any of them has its values, and else fills the first that does not contradict it.
 */
final class RowMerge {
    private final Layout layout;
    private final Rows incoming;
    private final Rows result;

    /** The incoming values that were not there before, and NaN in place of the others. */
    private final double[][] gained;

    private int size;
    private int lastMatch = -1;
    private long inserted;
    private long filled;

    /** Both sets of rows have all columns of the layout. */
    RowMerge(Layout layout, Rows stored, Rows incoming, LongConsumer changedKeys) {
        this.layout = layout;
        this.incoming = incoming;
        int most = stored.size() + incoming.size();
        this.result = new Rows(new long[most], new double[layout.columns().size()][most]);
        this.gained = new double[incoming.columns().length][];
        Arrays.setAll(gained, column -> Rows.missing(incoming.size()));
        int copied = 0;
        int sameKeyFrom = 0;
        for (int row = 0; row < incoming.size(); row++) {
            long key = incoming.keys()[row];
            if (row == 0 || key != incoming.keys()[row - 1]) {
                int end = stored.firstAtOrAfter(key + 1);
                sameKeyFrom = size + stored.firstAtOrAfter(key) - copied;
                copied = take(stored, copied, end);
            }
            place(row, sameKeyFrom, changedKeys);
        }
        take(stored, copied, stored.size());
    }

    Rows rows() {
        return result.slice(0, size);
    }

    Merged counts() {
        return new Merged(inserted, filled, incoming.size() - inserted - filled);
    }

    ColumnStatistics gained(int column) {
        return ColumnStatistics.of(gained[column], 0, incoming.size());
    }

    private int take(Rows source, int from, int to) {
        if (to > from) {
            source.copy(from, to, result, size);
            size += to - from;
        }
        return to;
    }

    /** The result's rows from {@code sameKeyFrom} on are those with the incoming row's key. */
    private void place(int row, int sameKeyFrom, LongConsumer changedKeys) {
        long key = incoming.keys()[row];
        if (sameKeyFrom == size) {
            result.keys()[size] = key;
            for (int column = 0; column < incoming.columns().length; column++) {
                result.columns()[column][size] = incoming.columns()[column][row];
                gained[column][row] = incoming.columns()[column][row];
            }
            size++;
            inserted++;
            changedKeys.accept(key);
        } else if (!isDuplicate(row, sameKeyFrom)) {
            fill(row, firstCompatible(row, sameKeyFrom));
            filled++;
            changedKeys.accept(key);
        }
    }

    /** Looks first behind the last match, so that a repeated file with many rows at one time takes linear time. */
    private boolean isDuplicate(int row, int sameKeyFrom) {
        int candidates = size - sameKeyFrom;
        int start = Math.max(0, lastMatch + 1 - sameKeyFrom);
        for (int step = 0; step < candidates; step++) {
            int candidate = sameKeyFrom + (start + step) % candidates;
            if (firstDifference(row, candidate, true) < 0) {
                lastMatch = candidate;
                return true;
            }
        }
        return false;
    }

    private int firstCompatible(int row, int sameKeyFrom) {
        for (int candidate = sameKeyFrom; candidate < size; candidate++) {
            if (firstDifference(row, candidate, false) < 0) {
                return candidate;
            }
        }
        int column = firstDifference(row, sameKeyFrom, false);
        long key = incoming.keys()[row];
        throw ApiException.conflict(
                "Channel '%s' %s already has the value %s, stored or earlier in this batch, and not %s. Nothing of the batch was stored."
                        .formatted(
                                layout.columns().get(column),
                                layout.timed() ? "at " + Micros.instant(key) : "in row " + key,
                                result.columns()[column][sameKeyFrom],
                                incoming.columns()[column][row]));
    }

    /** The first column in which the incoming row has a value and the candidate another, or -1. */
    private int firstDifference(int row, int candidate, boolean missingDiffers) {
        for (int column = 0; column < incoming.columns().length; column++) {
            double value = incoming.columns()[column][row];
            double held = result.columns()[column][candidate];
            if (!Double.isNaN(value) && value != held && (missingDiffers || !Double.isNaN(held))) {
                return column;
            }
        }
        return -1;
    }

    private void fill(int row, int target) {
        for (int column = 0; column < incoming.columns().length; column++) {
            if (Double.isNaN(result.columns()[column][target])) {
                result.columns()[column][target] = incoming.columns()[column][row];
                gained[column][row] = incoming.columns()[column][row];
            }
        }
    }
}

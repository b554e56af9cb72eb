package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Merges incoming rows into stored ones, in memory. An incoming row meets the earlier incoming ones as if they were
 * stored, so the outcome does not depend on how rows are cut into batches. Where a file left several rows at one time,
 * it is a duplicate if any of them has its values, and else fills the first that does not contradict it. A row that
 * conflicts still fills the cells that are empty.
 */
final class RowMerge {
    private final Layout layout;
    private final Rows stored;
    private final Rows incoming;
    private final boolean replace;
    private final Rows result;

    /** For each row of the result, its index among the stored ones, or -1. */
    private final int[] origins;

    private final BitSet written = new BitSet();
    private final List<Merged.Conflict> firstConflicts = new ArrayList<>();
    private final int[] changed;
    private int size;
    private int lastMatch = -1;
    private long inserted;
    private long filled;
    private long conflicts;

    /** Both sets of rows have all columns of the layout. Unless told to replace a stored value, it keeps it. */
    RowMerge(Layout layout, Rows stored, Rows incoming, boolean replace) {
        this.layout = layout;
        this.stored = stored;
        this.incoming = incoming;
        this.replace = replace;
        int most = stored.size() + incoming.size();
        this.result = new Rows(new long[most], new double[width()][most]);
        this.origins = new int[most];
        int copied = 0;
        int sameKeyFrom = 0;
        for (int row = 0; row < incoming.size(); row++) {
            long key = incoming.keys()[row];
            if (row == 0 || key != incoming.keys()[row - 1]) {
                int end = stored.firstAtOrAfter(key + 1);
                sameKeyFrom = size + stored.firstAtOrAfter(key) - copied;
                copied = take(copied, end);
            }
            place(row, sameKeyFrom);
        }
        take(copied, stored.size());
        changed = written.stream()
                .filter(row -> origins[row] < 0 || IntStream.range(0, width()).anyMatch(column -> differs(column, row)))
                .toArray();
    }

    Rows rows() {
        return result.slice(0, size);
    }

    int changedRows() {
        return changed.length;
    }

    Merged counts() {
        return new Merged(inserted, filled, incoming.size() - inserted - filled - conflicts, conflicts, firstConflicts);
    }

    /** The values in the cells that were empty or not there. */
    ColumnStatistics gained(int column) {
        double[] values = new double[changed.length];
        for (int index = 0; index < changed.length; index++) {
            int row = changed[index];
            values[index] = Double.isNaN(before(column, row)) ? result.columns()[column][row] : Double.NaN;
        }
        return ColumnStatistics.of(values, 0, values.length);
    }

    Changes changes() {
        long[] keys = new long[changed.length];
        int[] ordinals = new int[changed.length];
        BitSet fresh = new BitSet();
        BitSet wereEmpty = new BitSet();
        for (int index = 0; index < changed.length; index++) {
            int origin = origins[changed[index]];
            keys[index] = result.keys()[changed[index]];
            ordinals[index] = origin < 0 ? 0 : origin - stored.firstAtOrAfter(keys[index]);
            fresh.set(index, origin < 0);
            wereEmpty.set(index, origin >= 0 && stored.isEmpty(origin));
        }
        Map<String, Changes.Cells> columns = new LinkedHashMap<>();
        for (int column = 0; column < width(); column++) {
            Changes.Cells cells = cells(column);
            if (!cells.changed().isEmpty()) {
                columns.put(layout.columns().get(column), cells);
            }
        }
        return new Changes(keys, ordinals, fresh, wereEmpty, columns);
    }

    private Changes.Cells cells(int column) {
        BitSet differing = new BitSet();
        BitSet replaced = new BitSet();
        for (int index = 0; index < changed.length; index++) {
            if (differs(column, changed[index])) {
                differing.set(index);
                if (!Double.isNaN(before(column, changed[index]))) {
                    replaced.set(index);
                }
            }
        }
        return new Changes.Cells(
                differing,
                replaced,
                replaced.stream()
                        .mapToDouble(index -> before(column, changed[index]))
                        .toArray());
    }

    private double before(int column, int row) {
        return origins[row] < 0 ? Double.NaN : stored.columns()[column][origins[row]];
    }

    private boolean differs(int column, int row) {
        return Double.compare(before(column, row), result.columns()[column][row]) != 0;
    }

    private int take(int from, int to) {
        if (to > from) {
            stored.copy(from, to, result, size);
            for (int row = from; row < to; row++) {
                origins[size++] = row;
            }
        }
        return to;
    }

    /** The result's rows from {@code sameKeyFrom} on are those with the incoming row's key. */
    private void place(int row, int sameKeyFrom) {
        if (sameKeyFrom == size) {
            result.keys()[size] = incoming.keys()[row];
            for (int column = 0; column < width(); column++) {
                result.columns()[column][size] = incoming.columns()[column][row];
            }
            written.set(size);
            origins[size++] = -1;
            inserted++;
        } else if (!isDuplicate(row, sameKeyFrom)) {
            int target = firstCompatible(row, sameKeyFrom);
            if (target >= 0) {
                filled++;
            } else {
                target = nextCandidate(sameKeyFrom, 0);
                lastMatch = target;
                conflicts++;
            }
            write(row, target);
        }
    }

    /** Begins behind the last match, so that a repeated file meets its own rows, and does so in linear time. */
    private int nextCandidate(int sameKeyFrom, int step) {
        return sameKeyFrom + (Math.max(0, lastMatch + 1 - sameKeyFrom) + step) % (size - sameKeyFrom);
    }

    private boolean isDuplicate(int row, int sameKeyFrom) {
        for (int step = 0; step < size - sameKeyFrom; step++) {
            int candidate = nextCandidate(sameKeyFrom, step);
            if (agrees(row, candidate, true)) {
                lastMatch = candidate;
                return true;
            }
        }
        return false;
    }

    private int firstCompatible(int row, int sameKeyFrom) {
        for (int candidate = sameKeyFrom; candidate < size; candidate++) {
            if (agrees(row, candidate, false)) {
                return candidate;
            }
        }
        return -1;
    }

    /** Whether the candidate has no other value where the incoming row has one. */
    private boolean agrees(int row, int candidate, boolean missingDiffers) {
        for (int column = 0; column < width(); column++) {
            double value = incoming.columns()[column][row];
            double held = result.columns()[column][candidate];
            if (!Double.isNaN(value) && value != held && (missingDiffers || !Double.isNaN(held))) {
                return false;
            }
        }
        return true;
    }

    private void write(int row, int target) {
        written.set(target);
        for (int column = 0; column < width(); column++) {
            double value = incoming.columns()[column][row];
            double held = result.columns()[column][target];
            boolean conflicting = !Double.isNaN(value) && !Double.isNaN(held) && value != held;
            if (conflicting && firstConflicts.size() < Merged.MOST_LISTED) {
                firstConflicts.add(new Merged.Conflict(
                        row, incoming.keys()[row], layout.columns().get(column), held, value));
            }
            if (Double.isNaN(held) || (conflicting && replace)) {
                result.columns()[column][target] = value;
            }
        }
    }

    private int width() {
        return layout.columns().size();
    }
}

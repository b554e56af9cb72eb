package org.isotherm.server.series;

import java.util.List;
import java.util.stream.Stream;

/**
 * What became of the rows of a merge. Each is counted once.
 *
 * @param inserted rows at a time that had none
 * @param filled rows that gave a stored row values that it lacked
 * @param duplicates rows that brought nothing new
 * @param conflicts rows with a value for a cell that held another
 * @param firstConflicts the first few such cells
 */
public record Merged(long inserted, long filled, long duplicates, long conflicts, List<Conflict> firstConflicts) {
    public static final Merged NOTHING = new Merged(0, 0, 0, 0, List.of());

    static final int MOST_LISTED = 10;

    /**
     * A cell with two values.
     *
     * @param index that of its row among those that were merged
     * @param key the row's time in microseconds, or its number in a series without times
     */
    public record Conflict(long index, long key, String column, double stored, double sent) {
        private Conflict after(long rows) {
            return new Conflict(rows + index, key, column, stored, sent);
        }
    }

    /** The rows that brought something new and contradicted nothing. */
    public long added() {
        return inserted + filled;
    }

    public long rows() {
        return added() + duplicates + conflicts;
    }

    /** These rows, followed by the others. */
    public Merged plus(Merged other) {
        return new Merged(
                inserted + other.inserted,
                filled + other.filled,
                duplicates + other.duplicates,
                conflicts + other.conflicts,
                Stream.concat(
                                firstConflicts.stream(),
                                other.firstConflicts.stream().map(one -> one.after(rows())))
                        .limit(MOST_LISTED)
                        .toList());
    }
}

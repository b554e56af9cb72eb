package org.isotherm.server.series;

/**
 * What became of the rows of a merge.
 *
 * @param inserted rows at a time that had none
 * @param filled rows that gave a stored row values that it lacked
 * @param duplicates rows that brought nothing new
 */
public record Merged(long inserted, long filled, long duplicates) {
    public static final Merged NOTHING = new Merged(0, 0, 0);

    /** The rows that changed the series. */
    public long added() {
        return inserted + filled;
    }

    public Merged plus(Merged other) {
        return new Merged(inserted + other.inserted, filled + other.filled, duplicates + other.duplicates);
    }
}

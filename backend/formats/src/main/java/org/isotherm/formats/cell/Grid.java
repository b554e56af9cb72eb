package org.isotherm.formats.cell;

import java.io.IOException;

/**
 * Rows of cells that can be read from the top any number of times.
 *
 * @param delimiter what separates the cells of a text, {@link #SPACES}, or {@link #NOT_TEXT}
 */
public record Grid(char delimiter, Opener opener) {
    /** Any run of spaces and tabs separates cells, so that an empty cell leaves no trace. */
    public static final char SPACES = ' ';

    /** Each cell knows its column, so that the length of a row means nothing. */
    public static final char NOT_TEXT = 0;

    @FunctionalInterface
    public interface Opener {
        CellRows open() throws IOException;
    }

    public boolean isText() {
        return delimiter != NOT_TEXT;
    }
}

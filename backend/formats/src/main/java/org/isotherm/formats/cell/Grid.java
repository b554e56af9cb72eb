package org.isotherm.formats.cell;

import java.io.IOException;
import java.util.function.Predicate;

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

    /** The rows that pass a test, which may also change them. */
    public Grid filtered(Predicate<Cells> test) {
        return new Grid(delimiter, () -> {
            CellRows all = opener.open();
            return new CellRows() {
                @Override
                public boolean next(Cells row) throws IOException {
                    while (all.next(row)) {
                        if (test.test(row)) {
                            return true;
                        }
                    }
                    return false;
                }

                @Override
                public void close() throws IOException {
                    all.close();
                }
            };
        });
    }

    public boolean isText() {
        return delimiter != NOT_TEXT;
    }
}

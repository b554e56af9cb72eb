package org.isotherm.formats.table;

import java.io.IOException;

/** Takes a table's rows in the file's order. */
@FunctionalInterface
public interface RowTarget {
    /**
     * Takes one row, and answers whether it wants more.
     *
     * @param time microseconds since 1970, or 0 in a table without times
     * @param values used again for the next row
     * @param firstChannel the table's channel that the first value is of; 0 unless the table is long
     */
    boolean accept(long time, double[] values, int firstChannel) throws IOException;
}

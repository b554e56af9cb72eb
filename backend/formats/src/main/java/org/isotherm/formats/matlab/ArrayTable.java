package org.isotherm.formats.matlab;

import java.util.List;

/** Arrays of one length, side by side. */
record ArrayTable(int rows, List<Column> columns) {
    /**
     * One column of an array.
     *
     * @param variable the array's place among the file's variables
     * @param offset where the column's first value lies in the array
     * @param stride how far apart its values lie
     */
    record Column(String name, String unit, int variable, int offset, int stride) {}
}

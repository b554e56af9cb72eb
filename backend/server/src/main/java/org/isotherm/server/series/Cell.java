package org.isotherm.server.series;

/**
 * The statistics of consecutive rows. A row's key is its time in microseconds, or its number in a series without times.
 *
 * @param firstKey the key of the first row
 * @param lastKey the key of the last row
 */
public record Cell(long firstKey, long lastKey, long rows, ColumnStatistics[] columns) {
    Cell plus(Cell later) {
        ColumnStatistics[] both = new ColumnStatistics[columns.length];
        for (int column = 0; column < both.length; column++) {
            both[column] = columns[column].plus(later.columns[column]);
        }
        return new Cell(firstKey, later.lastKey, rows + later.rows, both);
    }
}

package org.isotherm.formats.sensor;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.MissingWords;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.finding.Findings;

/**
 * Columns that hold one label in all of the first rows. A file that lists one station after another shows only later
 * that they tell sensors apart.
 *
 * @param named those in which any other label is another sensor
 * @param hinted those in which it is one if the times begin anew there
 * @param others those of which the user is only told
 */
public record SensorWatch(Cells first, int[] named, int[] hinted, int[] others) {
    static final SensorWatch NONE = new SensorWatch(new Cells(), new int[0], new int[0], new int[0]);

    static SensorWatch of(List<Integer> constant, ColumnLooks looks, SensorColumns columns, IntPredicate known) {
        int[] labels = constant.stream()
                .mapToInt(Integer::intValue)
                .filter(column -> columns.isText(column)
                        || looks.isWhole(column, columns.isHinted(column) ? 0 : 1, Double.MAX_VALUE))
                .toArray();
        return new SensorWatch(
                looks.rows().get(0).cells(),
                IntStream.of(labels).filter(known.or(columns::isIdentifier)).toArray(),
                IntStream.of(labels).filter(columns::isHinted).toArray(),
                labels);
    }

    /** Whether the next time goes back more than half way to the first. Downloads that overlap go back only a little. */
    public static boolean beginsAnew(long first, long last, long next) {
        return last != first && (double) (next - first) / (double) (last - first) < 0.5;
    }

    /** The column in which this row names another sensor, or -1. */
    public int otherSensor(Cells row) {
        return changed(named, row);
    }

    /** The same for a row with which the times begin anew. */
    public int otherSensorAtRestart(Cells row) {
        return changed(hinted, row);
    }

    /** Any column that has changed where the times begin anew, or -1. */
    public int suspectAtRestart(Cells row) {
        return changed(others, row);
    }

    private int changed(int[] columns, Cells row) {
        for (int column : columns) {
            if (!row.sameAs(first, column) && !MissingWords.contains(row.text(column))) {
                return column;
            }
        }
        return -1;
    }

    /** Says, after the sign of it, that sensors may have been mixed. */
    public static void warn(String sign, Findings findings) {
        findings.warn(
                "mixed-sensors",
                sign + " If the rows are of several sensors, set sensorColumn to the column that tells them apart. "
                        + "If they are of one, set layout to wide.");
    }
}

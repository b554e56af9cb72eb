package org.isotherm.formats.sensor;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.SensorNames;
import org.isotherm.formats.time.StampScanner;
import org.jspecify.annotations.Nullable;

/** The option {@code onlySensor}: the rows of one sensor, read as a wide table. */
public record OneSensor(int column, String name) {
    /** Null unless the option is given. */
    public static @Nullable OneSensor given(Head head, ReadOptions options) {
        if (options.onlySensor() == null) {
            return null;
        }
        List<String> names = ColumnNames.distinct(head.names(), List.of());
        int column = options.sensorColumn() != null
                ? ColumnNames.find("sensorColumn", options.sensorColumn(), names)
                : IntStream.range(0, names.size())
                        .filter(at ->
                                SensorNames.namesSensors(names.get(at)) || SensorNames.numbersSensors(names.get(at)))
                        .findFirst()
                        .orElseThrow(() -> new Refusal(
                                "No column was found to look for " + Words.quote(String.valueOf(options.onlySensor()))
                                        + " in, as onlySensor asks. Set sensorColumn.",
                                "sensorColumn",
                                names));
        return new OneSensor(column, options.onlySensor().strip());
    }

    /** The grid without the other sensors' rows from this line on. */
    public Grid rowsOf(Grid grid, long dataRow) {
        return grid.filtered(row -> row.line() < dataRow || has(row) || row.isComment() || isWords(row));
    }

    public boolean has(Cells row) {
        return row.text(column).equals(name);
    }

    /** A later header must still be seen, as it may change what the columns mean. */
    private static boolean isWords(Cells row) {
        NumberScanner numbers = new NumberScanner();
        StampScanner stamps = new StampScanner();
        return IntStream.range(0, row.size())
                .noneMatch(cell -> numbers.scan(row, cell).isNumber() || stamps.scan(row, cell));
    }

    /** Refuses the file if the sample of the chosen rows has none. */
    public void requireIn(Sample sample) {
        if (sample.cells().stream().noneMatch(this::has)) {
            throw new Refusal(
                    "No row has " + Words.quote(name) + " in column " + (column + 1)
                            + ". Check onlySensor and sensorColumn.",
                    "onlySensor");
        }
    }
}

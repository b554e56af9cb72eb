package org.isotherm.formats.sensor;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.SensorNames;
import org.isotherm.formats.timing.TimePlan;
import org.jspecify.annotations.Nullable;

/**
 * Which columns say what sensor each row is of. With none, the table is wide.
 *
 * @param keys the columns that together name a sensor, such as the station and the quantity
 * @param valueColumn the one column of values, or -1 if every number column is one
 * @param unitColumn or -1
 * @param watch looks for a second sensor in the columns that hold only one in the first rows
 */
public record LongLayout(List<Integer> keys, int valueColumn, int unitColumn, SensorWatch watch) {
    /** The {@code valueColumn} by which every number column is one, and adds its name to the sensor's. */
    public static final String EACH = "each";

    private static final String UNIT = "(?i)units?|einheit|uom|unit_of_measurement";
    private static final LongLayout WIDE = new LongLayout(List.of(), -1, -1, SensorWatch.NONE);

    public boolean isLong() {
        return !keys.isEmpty();
    }

    /** Whether the column says what a row's values are. */
    public boolean labels(int column) {
        return isLong() && (keys.contains(column) || column == unitColumn);
    }

    /** With a column that has turned out to tell sensors apart. */
    public LongLayout splitBy(int column) {
        return new LongLayout(
                Stream.concat(Stream.of(column), keys.stream()).toList(), valueColumn, unitColumn, SensorWatch.NONE);
    }

    /** The function gives the time of one of the first rows. */
    public static LongLayout find(
            ColumnLooks looks,
            @Nullable TimePlan time,
            ToLongFunction<Cells> times,
            ReadOptions options,
            Findings findings) {
        List<String> names = findings.columns();
        String layout = options.layout();
        if (layout != null && !layout.matches("wide|long")) {
            throw Refusal.badOption("layout", layout, List.of("wide", "long"));
        }
        // Where one sensor is chosen, its column has been left out already.
        String given = options.onlySensor() == null ? options.sensorColumn() : null;
        boolean asked = options.onlySensor() == null
                && ("long".equals(layout) || given != null || options.valueColumn() != null);
        if ("wide".equals(layout) || (time == null && !asked)) {
            return WIDE;
        }
        if (time == null) {
            throw new Refusal("A long table needs times. Set timeColumn, or set layout to wide.", "timeColumn");
        }
        List<Integer> untimed = looks.columns()
                .filter(column -> !time.columns().contains(column))
                .boxed()
                .toList();
        int value = options.valueColumn() != null
                ? valueColumn(options.valueColumn(), names)
                : SensorColumns.first(untimed, column -> isValue(names.get(column), names));
        int unit = SensorColumns.first(
                untimed, column -> names.get(column).matches(UNIT) && !looks.mostly(column, Kind.NUMBER));
        List<Integer> free = untimed.stream().filter(column -> column != unit).toList();
        List<Integer> others = free.stream().filter(column -> column != value).toList();
        SensorColumns columns = new SensorColumns(names, looks, time, times, free, value);
        IntPredicate besideValues = column -> (value >= 0 || asked)
                && (columns.isText(column)
                        ? others.size() == 1
                        : SensorNames.namesChannels(names.get(column))
                                && looks.isWhole(column, -Double.MAX_VALUE, Double.MAX_VALUE));

        int sensor = given != null ? ColumnNames.find("sensorColumn", given, names) : columns.likeliest();
        if (sensor < 0) {
            // One sensor alone makes a long table only if the user or the names say so.
            IntPredicate expected = column -> asked || (value >= 0 && SensorNames.namesChannels(names.get(column)));
            sensor = SensorColumns.first(
                    others,
                    expected.and(besideValues.or(columns::isIdentifier))
                            .or(besideValues.and(column -> !looks.isConstant(column))));
        }
        if (asked && (sensor < 0 || sensor == value)) {
            throw new Refusal("No column of sensor names was found. Set sensorColumn.", "sensorColumn", names);
        }
        List<Integer> keys = sensor < 0
                ? List.of()
                : IntStream.of(sensor, columns.second(sensor))
                        .filter(column -> column >= 0)
                        .boxed()
                        .toList();
        int doubtful = keys.isEmpty() ? columns.doubtful() : -1;
        if (doubtful >= 0) {
            SensorWatch.warn(
                    Words.quote(names.get(doubtful))
                            + " changes between a few labels from row to row, as if it named sensors.",
                    findings);
        }
        List<Integer> constant = others.stream()
                .filter(column -> !keys.contains(column) && looks.isConstant(column))
                .toList();
        return new LongLayout(keys, value, unit, SensorWatch.of(constant, looks, columns, besideValues));
    }

    private static int valueColumn(String given, List<String> names) {
        return given.equals(EACH) && !names.contains(EACH) ? -1 : ColumnNames.find("valueColumn", given, names);
    }

    /** Home Assistant calls its values states. */
    private static boolean isValue(String name, List<String> names) {
        return SensorNames.isValue(name) || (name.equals("state") && names.contains("entity_id"));
    }
}

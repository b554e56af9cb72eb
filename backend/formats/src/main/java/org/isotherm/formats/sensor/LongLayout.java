package org.isotherm.formats.sensor;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.Sample.Row;
import org.isotherm.formats.timing.TimePlan;
import org.jspecify.annotations.Nullable;

/**
 * A table in which one column says which sensor each row is of.
 *
 * @param secondColumn one that is needed as well to name a channel, such as the quantity beside the station, or -1
 * @param valueColumn the one column of values, or -1 if every number column is one
 * @param unitColumn or -1
 * @param certain false while only one sensor has been seen, which may be a constant label in an ordinary table
 */
public record LongLayout(int sensorColumn, int secondColumn, int valueColumn, int unitColumn, boolean certain) {
    private static final String SENSOR = "(?i)(?:sensor|channel|kanal|messstelle|messpunkt|variable|parameter|signal|"
            + "series|metric|device|node|station|_field|quantity)[ _-]?(?:id|name|no\\.?|nr\\.?)?";
    private static final String VALUE = "(?i)(?:_?value|val|wert|messwert|reading|valeur|valor|waarde)(?: ?[\\[(].*)?";
    private static final String UNIT = "(?i)units?|einheit|uom";
    private static final String REMARK = "(?i).*(?:status|state|quality|flag|comment|note|remark|bemerkung|event).*";

    /** Whether the column says what a row's values are. */
    public boolean labels(int column) {
        return column == sensorColumn || column == secondColumn || column == unitColumn;
    }

    /** Null for a wide table. */
    public static @Nullable LongLayout find(
            List<String> names, ColumnLooks looks, @Nullable TimePlan time, ReadOptions options) {
        String layout = options.layout();
        if (layout != null && !layout.matches("wide|long")) {
            throw Refusal.badOption("layout", layout, List.of("wide", "long"));
        }
        boolean asked = "long".equals(layout) || options.sensorColumn() != null || options.valueColumn() != null;
        if ("wide".equals(layout) || (time == null && !asked)) {
            return null;
        }
        if (time == null) {
            throw new Refusal("A long table needs times. Set timeColumn, or set layout to wide.", "timeColumn");
        }
        List<Integer> free = looks.columns()
                .filter(column -> !time.columns().contains(column))
                .boxed()
                .toList();
        int value = options.valueColumn() != null
                ? ColumnNames.find("valueColumn", options.valueColumn(), names)
                : first(free, column -> names.get(column).matches(VALUE));
        int unit = first(free, column -> names.get(column).matches(UNIT) && !looks.mostly(column, Kind.NUMBER));
        List<Integer> others = free.stream()
                .filter(column -> column != value && column != unit)
                .toList();
        int sensor = options.sensorColumn() != null
                ? ColumnNames.find("sensorColumn", options.sensorColumn(), names)
                : sensorColumn(others, names, looks, time, value >= 0 || asked);
        if (sensor < 0 || sensor == value) {
            if (asked) {
                throw new Refusal("No column of sensor names was found. Set sensorColumn.", "sensorColumn", names);
            }
            return null;
        }
        boolean several = looks.rows().stream()
                        .map(row -> row.cells().text(sensor))
                        .distinct()
                        .count()
                > 1;
        boolean named = value >= 0 && names.get(sensor).matches(SENSOR);
        int second = partsRepeatedTimes(List.of(sensor), looks, time)
                ? -1
                : first(
                        others,
                        column -> isLabel(column, names, looks)
                                && partsRepeatedTimes(List.of(sensor, column), looks, time));
        return new LongLayout(sensor, second, value, unit, asked || several || named || second >= 0);
    }

    private static int sensorColumn(
            List<Integer> columns, List<String> names, ColumnLooks looks, TimePlan time, boolean hasValues) {
        IntPredicate text = column -> isLabel(column, names, looks);
        IntPredicate named = column -> names.get(column).matches(SENSOR);
        IntPredicate numbered = column -> named.test(column)
                && looks.mostly(column, Kind.NUMBER)
                && Arrays.stream(looks.numbers(column)).allMatch(number -> number % 1 == 0);
        List<IntPredicate> tests = List.of(
                column -> named.test(column)
                        && partsRepeatedTimes(List.of(column), looks, time)
                        && (text.test(column) || numbered.test(column)),
                column -> text.test(column) && partsRepeatedTimes(List.of(column), looks, time),
                column -> text.test(column) && named.test(column),
                column -> hasValues && (numbered.test(column) || (text.test(column) && columns.size() == 1)));
        return tests.stream()
                .mapToInt(test -> first(columns, test))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static boolean isLabel(int column, List<String> names, ColumnLooks looks) {
        return looks.mostly(column, Kind.WORD) && !names.get(column).matches(REMARK);
    }

    /** Whether times repeat, but hardly ever with the same texts in these columns. */
    private static boolean partsRepeatedTimes(List<Integer> columns, ColumnLooks looks, TimePlan time) {
        Set<List<String>> times = new HashSet<>();
        Set<List<List<String>>> pairs = new HashSet<>();
        for (Row row : looks.rows()) {
            List<String> written =
                    time.columns().stream().map(row.cells()::text).toList();
            times.add(written);
            pairs.add(List.of(written, columns.stream().map(row.cells()::text).toList()));
        }
        int rows = looks.rows().size();
        return !time.columns().isEmpty() && 4 * times.size() <= 3 * rows && 10 * pairs.size() >= 9 * rows;
    }

    private static int first(List<Integer> columns, IntPredicate test) {
        return columns.stream().filter(test::test).findFirst().orElse(-1);
    }
}

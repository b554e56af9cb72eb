package org.isotherm.formats.sensor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.head.Sample.Kind;
import org.isotherm.formats.head.SensorNames;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.timing.TimePlan;

/** Judges by names and first rows which columns tell sensors apart. */
final class SensorColumns {
    /** Without a telling name, numbers are taken for those of sensors only so near the front. */
    private static final int FRONT = 8;

    /** So many columns are compared with each other. */
    private static final int MOST = 64;

    private static final double CLEAR_JUMP = 5;
    private static final double GLARING_JUMP = 30;

    private final List<String> names;
    private final ColumnLooks looks;
    private final TimePlan time;
    private final ToLongFunction<Cells> times;
    private final List<Integer> free;
    private final List<Integer> varying;
    private final Map<Integer, Labels> labels = new HashMap<>();

    /** The free columns are those that are neither times nor units. */
    SensorColumns(
            List<String> names,
            ColumnLooks looks,
            TimePlan time,
            ToLongFunction<Cells> times,
            List<Integer> free,
            int valueColumn) {
        this.names = names;
        this.looks = looks;
        this.time = time;
        this.times = times;
        this.free = free.stream().limit(MOST).toList();
        varying = free.stream()
                .filter(column -> column != valueColumn)
                .filter(column -> isText(column) || isNumbered(column))
                .filter(column -> !looks.isConstant(column) && hasSeveralLabels(column))
                .limit(MOST)
                .toList();
    }

    /** A gap or a stray word among a station's numbers is no second station. */
    private boolean hasSeveralLabels(int column) {
        List<String> texts = new ArrayList<>(looks.texts(column, Kind.NUMBER));
        List<String> words = looks.texts(column, Kind.WORD);
        texts.addAll(words.size() > 1 || texts.size() < 10 ? words : List.of());
        return texts.stream().distinct().limit(2).count() > 1;
    }

    /** The column that shows several sensors in the first rows, or -1. */
    int likeliest() {
        List<IntPredicate> tests = List.of(
                column -> isNamed(column) && partsRepeatedTimes(List.of(column)),
                column -> isText(column) && labels(column).mayRecur() && partsRepeatedTimes(List.of(column)),
                column -> isText(column) && SensorNames.namesChannels(names.get(column)),
                column -> isIdentifier(column) && labels(column).mayRecur(),
                column -> isHinted(column) && behavesLikeSensors(column),
                column -> labels(column).restartTimes(times),
                column -> isText(column) && labels(column).takeTurns() && !mayBeOtherCycle(column),
                column -> labels(column).explainJumps(free, CLEAR_JUMP) && partsRepeatedTimes(List.of(column)));
        return tests.stream()
                .mapToInt(test -> first(varying, test))
                .filter(column -> column >= 0)
                .findFirst()
                .orElse(-1);
    }

    /** A column that is needed as well to name a channel, such as the quantity beside the station; or -1. */
    int second(int sensor) {
        if (varying.isEmpty() || partsRepeatedTimes(List.of(sensor))) {
            return -1;
        }
        int parting = first(
                varying,
                column -> (isText(column) || isHinted(column))
                        && labels(column).mayRecur()
                        && partsRepeatedTimes(List.of(sensor, column)));
        return parting >= 0
                ? parting
                : first(
                        varying,
                        column -> isText(column)
                                && SensorNames.namesChannels(names.get(column))
                                && distinct(List.of(sensor, column))
                                        > labels(sensor).distinct()
                                && distinct(List.of(sensor, column))
                                        > labels(column).distinct() - (looks.isConstant(sensor) ? 1 : 0));
    }

    /** A column of a few labels in no fixed order, which may name sensors or be a measurement itself; or -1. */
    int doubtful() {
        return first(
                varying,
                column -> labels(column).intermingle()
                        && (isText(column) ? mayNameLevels(column) : mayNumberSensors(column)));
    }

    private boolean mayNameLevels(int column) {
        return !looks.texts(column, Kind.WORD)
                        .get(0)
                        .matches("(?i)[NESWO]{1,3}|north|east|south|west|on|off|true|false|yes|no")
                && !mayBeOtherCycle(column)
                && labels(column).explainJumps(free, GLARING_JUMP);
    }

    /** Below "Sensor", larger numbers are rather the counts of a converter. */
    private boolean mayNumberSensors(int column) {
        String name = names.get(column);
        return name.matches("(?i)id|node|device|logger|mote|point|punkt|site")
                || (name.matches("(?i)sensor|channel|kanal|probe|gauge") && looks.isWhole(column, 0, 32));
    }

    private boolean behavesLikeSensors(int column) {
        Labels cells = labels(column);
        return cells.restartTimes(times)
                || cells.takeTurns()
                || (cells.mayRecur() && partsRepeatedTimes(List.of(column)) && (cells.recur() || isNamed(column)))
                || (isText(column) ? cells.intermingle() : cells.explainJumps(free, GLARING_JUMP));
    }

    /** Days of the week, months, and kinds of report take turns too. */
    private boolean mayBeOtherCycle(int column) {
        int distinct = labels(column).distinct();
        return TimeNames.hintsAtTime(names.get(column))
                || names.get(column).matches("(?i).*(?:report|source|mode|shift).*")
                || looks.texts(column, Kind.WORD).get(0).matches("(?i)[ap]m|day|night|true|false|on|off")
                || ((distinct == 5 || distinct == 7 || distinct == 12)
                        && !looks.texts(column, Kind.WORD).get(0).matches(".*\\d.*")
                        && !labels(column).explainJumps(free, CLEAR_JUMP));
    }

    boolean isText(int column) {
        return looks.mostly(column, Kind.WORD)
                && !SensorNames.isRemark(names.get(column))
                && !looks.resemblesTimes(column);
    }

    private boolean isNumbered(int column) {
        String name = names.get(column);
        if (name.matches("(?i)(?:depth|tiefe).*") && looks.mostly(column, Kind.NUMBER)) {
            return partsRepeatedTimes(List.of(column)) && labels(column).takeTurns();
        }
        return (column < FRONT || isHinted(column))
                && looks.isWhole(column, 0, Double.MAX_VALUE)
                && !SensorNames.isRemark(name)
                && !TimeNames.hintsAtTime(name);
    }

    private boolean isNamed(int column) {
        return SensorNames.namesSensors(names.get(column)) || SensorNames.numbersSensors(names.get(column));
    }

    /** Where no column has a name, a first one that is not the time is most often the station's. */
    boolean isHinted(int column) {
        return SensorNames.hintsAtSensors(names.get(column))
                || names.get(column).equals("column_1");
    }

    /** Whether its name alone shows that different cells mean different sensors. */
    boolean isIdentifier(int column) {
        return isText(column) ? isNamed(column) : SensorNames.numbersSensors(names.get(column));
    }

    private Labels labels(int column) {
        return labels.computeIfAbsent(column, key -> new Labels(looks, key));
    }

    /** Whether times repeat, but hardly ever with the same texts in these columns. */
    private boolean partsRepeatedTimes(List<Integer> columns) {
        int rows = looks.rows().size();
        return !time.columns().isEmpty()
                && 4 * distinct(time.columns()) <= 3L * rows
                && 10
                                * distinct(Stream.concat(time.columns().stream(), columns.stream())
                                        .toList())
                        >= 9L * rows;
    }

    private long distinct(List<Integer> columns) {
        return looks.rows().stream()
                .map(row -> columns.stream().map(row.cells()::text).toList())
                .distinct()
                .count();
    }

    static int first(List<Integer> columns, IntPredicate test) {
        return columns.stream().filter(test::test).findFirst().orElse(-1);
    }
}

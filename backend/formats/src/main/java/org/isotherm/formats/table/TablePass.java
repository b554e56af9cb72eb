package org.isotherm.formats.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner.Shape;
import org.isotherm.formats.column.NumberColumn;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.sensor.LongLayout;
import org.isotherm.formats.sensor.SensorWatch;
import org.isotherm.formats.sensor.Sensors;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.WallClock;
import org.isotherm.formats.timing.TimePlan;
import org.isotherm.formats.timing.ValidPeriod;
import org.jspecify.annotations.Nullable;

/** One pass over a table's lines, by the settings known when it begins. */
final class TablePass {
    /** After so many numbers of one length, a shorter one at the very end of the file was cut off, or may have been. */
    private static final int SURELY_STEADY = 20;

    private static final int PERHAPS_STEADY = 3;

    private final Table.Plan plan;
    private final Head head;
    private final char delimiter;
    private final boolean partial;
    private final NumberColumn[] channels;
    private final NumberColumn[] others;
    private final int valueWidth;
    private final @Nullable TimeReader times;
    private final int timeColumn;
    private final WallClock clock;
    private final @Nullable Sensors sensors;
    private final SensorWatch watch;
    private final ValidPeriod valid;
    private final double[] values;
    private final OddLines odd;
    private long rows;
    private long firstTime;
    private long lastTime = Long.MIN_VALUE;
    private int lateSensorColumn = -1;
    private int suspectColumn = -1;

    /** The other columns are read too, only to learn whether they hold numbers after all. */
    TablePass(Table.Plan plan, List<NumberColumn> channels, List<NumberColumn> others, LongLayout layout) {
        this.plan = plan;
        head = plan.head();
        delimiter = plan.grid().delimiter();
        partial = plan.context().partial();
        this.channels = channels.toArray(NumberColumn[]::new);
        this.others = others.toArray(NumberColumn[]::new);
        values = new double[channels.size()];
        valueWidth = channels.stream()
                .filter(column -> column.numbers() > 0)
                .mapToInt(column -> column.index() + 1)
                .max()
                .orElse(0);
        plan.columns().forEach(NumberColumn::beginPass);
        TimePlan time = plan.time();
        times = time == null ? null : time.reader().apply(plan.columns());
        timeColumn =
                time == null || time.columns().isEmpty() ? -1 : time.columns().get(0);
        clock = plan.context().clock(plan.zone(), head.names());
        sensors = layout.isLong() ? new Sensors(layout, plan.context(), plan.zone()) : null;
        watch = layout.watch();
        valid = plan.valid();
        odd = new OddLines(head);
    }

    /** Answers whether the target wants more. */
    boolean accept(Cells row, RowTarget target) throws IOException {
        if (row.line() < head.dataRow() || row.filled() == 0 || !isData(row)) {
            return true;
        }
        String sensor = sensors == null ? "" : sensors.name(row);
        long time = times == null ? 0 : times.read(row, sensors == null ? clock : sensors.clock(sensor));
        if (time == TimeReader.NO_TIME) {
            boolean mayHaveEnded =
                    head.habits().time() != null || (!head.habits().ignored().isEmpty() && row.isEmpty(timeColumn));
            if (!mayHaveEnded || hasOwnValue(row)) {
                odd.timeless(row, timeColumn);
            }
            return true;
        }
        if (sensors != null && sensor.isEmpty()) {
            odd.misfit(row, timeColumn);
            return true;
        }
        if (!valid.covers(time)) {
            odd.invalid.add(row.line(), () -> row.text(Math.max(timeColumn, 0)));
            return true;
        }
        readValues(row);
        rows++;
        lateSensorColumn = lateSensorColumn >= 0 ? lateSensorColumn : watch.otherSensor(row);
        if (sensors != null) {
            return target.accept(time, values, sensors.admit(sensor, row) * values.length);
        }
        if (time < lastTime) {
            noteEarlier(row, time);
        }
        firstTime = rows == 1 ? time : firstTime;
        lastTime = time;
        return target.accept(time, values, 0);
    }

    private boolean isData(Cells row) {
        if (times != null && times.takesHeading(row)) {
            return false;
        }
        if (row.isComment()) {
            odd.comment(row);
            return false;
        }
        if (times == null && isWordy(row)) {
            odd.notes.add(row.line(), row::whole);
            return false;
        }
        boolean tooShort = delimiter != Grid.NOT_TEXT && row.size() < valueWidth;
        if (row.isUnended() && (partial || (tooShort && odd.shortRows.count() == 0))) {
            if (!partial) {
                (row.size() > 1 || !startsWithLetter(row) ? odd.cutOff : odd.notes).add(row.line(), row::whole);
            }
            return false;
        }
        if ((tooShort && (delimiter == Grid.SPACES || (row.size() == 1 && times != null))) || overflows(row)) {
            odd.misfit(row, timeColumn);
            return false;
        }
        return true;
    }

    /** Without times to go by, a repeated header or a lone remark is known by its words. */
    private boolean isWordy(Cells row) {
        if (!startsWithLetter(row)) {
            return false;
        }
        boolean remark = head.width() > 1
                && row.filled() == 1
                && plan.columns().get(0).scanner().scan(row, 0) == Shape.WORD;
        return remark || odd.isHeader(row);
    }

    private static boolean startsWithLetter(Cells row) {
        return !row.isEmpty(0) && !row.isStored(0) && (row.bytes()[row.start(0)] & 0xff) > '9';
    }

    /** Extra cells may have pushed the values aside, unless they are all words behind the last value. */
    private boolean overflows(Cells row) {
        return row.size() > head.width()
                && row.filled() > head.width()
                && delimiter != Grid.NOT_TEXT
                && IntStream.range(Math.min(valueWidth, head.width()), row.size())
                        .anyMatch(cell ->
                                plan.columns().get(0).scanner().scan(row, cell).isNumber());
    }

    /** A logger's slower channels end early, and leave rows that belong to the faster ones alone. */
    private boolean hasOwnValue(Cells row) {
        for (NumberColumn channel : channels) {
            if (!Double.isNaN(channel.read(row))) {
                return true;
            }
        }
        return false;
    }

    private void readValues(Cells row) {
        int cut = row.isUnended() ? cutOffChannel(row) : -1;
        for (int channel = 0; channel < channels.length; channel++) {
            values[channel] = channels[channel].read(row);
        }
        for (NumberColumn other : others) {
            other.read(row);
        }
        if (cut >= 0) {
            values[cut] = Double.NaN;
        }
        if (row.size() < valueWidth
                && delimiter != Grid.NOT_TEXT
                && head.habits().time() == null) {
            odd.shortRows.add(row.line(), row::whole);
        }
    }

    private int cutOffChannel(Cells row) {
        for (int channel = 0; channel < channels.length; channel++) {
            long steady = channels[channel].index() == row.size() - 1 ? channels[channel].longerBefore(row) : 0;
            if (steady >= PERHAPS_STEADY) {
                (steady >= SURELY_STEADY ? odd.cutOff : odd.perhapsCutOff)
                        .add(row.line(), () -> row.text(row.size() - 1));
                return steady >= SURELY_STEADY ? channel : -1;
            }
        }
        return -1;
    }

    private void noteEarlier(Cells row, long time) {
        if (lateSensorColumn < 0 && suspectColumn < 0 && SensorWatch.beginsAnew(firstTime, lastTime, time)) {
            lateSensorColumn = watch.otherSensorAtRestart(row);
            suspectColumn = watch.suspectAtRestart(row);
        }
        odd.outOfOrder.add(row.line(), () -> row.text(Math.max(timeColumn, 0)));
    }

    /** A column that turned out to tell sensors apart, or -1. */
    int lateSensorColumn() {
        return lateSensorColumn;
    }

    /** One that may do so, or -1. */
    int suspectColumn() {
        return suspectColumn;
    }

    List<Sensors.Sensor> sensors() {
        return sensors == null ? List.of() : sensors.all();
    }

    long rows() {
        return rows;
    }

    OddLines odd() {
        return odd;
    }
}

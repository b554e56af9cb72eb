package org.isotherm.formats.logger;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.time.Start;
import org.isotherm.formats.time.TimeFormat;
import org.isotherm.formats.time.TimeReader;
import org.isotherm.formats.time.WallClock;
import org.jspecify.annotations.Nullable;

/** The times of some channels of a LabVIEW file. A segment's Date and Time are those of its X0. */
final class LvmClock implements TimeReader {
    private static final Set<String> FIELDS = Set.of(
            ("Notes Test_Name Test_Numbers Test_Series UUT_Name UUT_M/N UUT_S/N Channels Samples Date Time Y_Unit_Label "
                            + "Y_Dimension X_Unit_Label X_Dimension X0 Delta_X ***End_of_Header***")
                    .split(" ", -1));

    /** An X beyond thirty years counts from LabVIEW's epoch, not from the start. */
    private static final double ABSOLUTE = 1e9;

    private final Map<String, Cells> fields;
    private final List<String> names;
    private final int xColumn;
    private final List<Integer> channels;
    private final ZoneId zone;
    private final @Nullable TimeFormat format;
    private final NumberScanner numbers = new NumberScanner();
    private String segmentStart;
    private long origin;
    private double firstX;
    private double step;
    private long index;
    private boolean inSpecialBlock;

    LvmClock(
            Map<String, Cells> fields,
            Cells names,
            int xColumn,
            List<Integer> channels,
            long origin,
            ZoneId zone,
            @Nullable TimeFormat format) {
        this.fields = new HashMap<>(fields);
        this.names = names.texts().subList(0, names.filled());
        this.xColumn = xColumn;
        this.channels = channels;
        this.origin = origin;
        this.zone = zone;
        this.format = format;
        segmentStart = start(fields, channels.get(0));
        firstX = number("X0");
        step = number("Delta_X");
    }

    /** A field of the header for the channel in this column. Its cell may also stand above the channel's X column. */
    static String field(Map<String, Cells> fields, String name, int column) {
        Cells row = fields.get(name);
        for (int cell = column; row != null && cell >= 1; cell--) {
            if (!row.isEmpty(cell)) {
                return row.text(cell);
            }
        }
        return "";
    }

    static String start(Map<String, Cells> fields, int column) {
        return field(fields, "Date", column) + " " + field(fields, "Time", column);
    }

    private double number(String name) {
        return numbers.scan(field(fields, name, channels.get(0))).isNumber() ? numbers.value() : 0;
    }

    @Override
    public boolean takesHeading(Cells row) {
        if (row.isEmpty(0) || numbers.scan(row, 0).isNumber()) {
            return inSpecialBlock;
        }
        String name = row.text(0);
        if (inSpecialBlock || name.equals("***Start_Special***")) {
            inSpecialBlock = !name.equals("***End_Special***");
            return true;
        }
        if (name.equals("X_Value")) {
            beginSegment(row);
            return true;
        }
        if (FIELDS.contains(name)) {
            fields.put(name, row.copy());
        }
        return FIELDS.contains(name);
    }

    private void beginSegment(Cells header) {
        if (!header.texts().subList(0, header.filled()).equals(names)) {
            throw new Refusal("Line " + header.line() + " begins a segment with other channels. "
                    + "Save each set of channels to a file of its own.");
        }
        String start = start(fields, channels.get(0));
        if (!start.equals(segmentStart)) {
            origin += Start.of(start, format).toUtc(zone)
                    - Start.of(segmentStart, format).toUtc(zone);
            segmentStart = start;
            firstX = number("X0");
            step = number("Delta_X");
            index = 0;
        }
    }

    @Override
    public long read(Cells row, WallClock clock) {
        double seconds;
        if (xColumn < 0) {
            seconds = step > 0 && !channels.stream().allMatch(row::isEmpty) ? step * (double) index : Double.NaN;
            index++;
        } else {
            numbers.scan(row, xColumn);
            firstX = numbers.value() - firstX > ABSOLUTE && index == 0 ? numbers.value() : firstX;
            seconds = numbers.value() - firstX;
            index++;
        }
        return Math.abs(seconds) < ABSOLUTE ? origin + Math.round(seconds * 1e6) : NO_TIME;
    }
}

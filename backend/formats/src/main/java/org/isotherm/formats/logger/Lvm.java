package org.isotherm.formats.logger;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.LoggerTime;
import org.isotherm.formats.time.TimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * LabVIEW's measurement file: a file header, then segments, each with a header that has a column for each channel. A
 * segment has one column of times, one for each channel, or none.
 */
final class Lvm {
    private Lvm() {}

    static List<Head> heads(List<Cells> rows, @Nullable TimeFormat format) {
        int namesAt = Lines.indexOf(rows, 0, row -> row.text(0).equals("X_Value"));
        if (namesAt < 0) {
            throw new NoTable("The LabVIEW file has only a header, and no rows.");
        }
        // A segment's Date and Time replace those of the file.
        Map<String, Cells> fields = new HashMap<>();
        rows.subList(0, namesAt).forEach(row -> fields.put(row.text(0), row));
        Cells names = rows.get(namesAt);
        Cells units = fields.get("Y_Unit_Label");
        boolean withoutX = LvmClock.field(fields, "X_Columns", 1).equals("No");
        boolean timed = LvmClock.field(fields, "X_Dimension", 1).matches("(?i)time.*|zeit.*|");

        // Each channel belongs to the nearest X column on its left, or to those with the same start and step.
        Map<List<Object>, List<Integer>> groups = new LinkedHashMap<>();
        int x = 0;
        for (int column = 1; column < names.filled(); column++) {
            if (names.text(column).equals("X_Value")) {
                x = column;
            } else if (!names.text(column).equals("Comment") || column < names.filled() - 1) {
                List<Object> key = withoutX
                        ? List.of(LvmClock.start(fields, column), LvmClock.field(fields, "Delta_X", column))
                        : List.of(x);
                groups.computeIfAbsent(key, any -> new ArrayList<>()).add(column);
            }
        }
        Head whole = new Head(
                names.texts(),
                units == null ? List.of() : unitsOf(units),
                names.line(),
                units == null ? 0 : units.line(),
                names.line() + 1,
                new Head.Habits(Set.of(), List.of(), false, null));
        if (!timed || groups.isEmpty()) {
            return List.of(whole);
        }
        List<Head> heads = new ArrayList<>();
        groups.forEach((key, channels) -> {
            int first = channels.get(0);
            int time = withoutX ? -1 : first - 1;
            Set<Integer> ignored = IntStream.range(0, names.size())
                    .filter(column -> column != time && !channels.contains(column))
                    .boxed()
                    .collect(Collectors.toSet());
            LoggerTime clock = new LoggerTime(
                    time,
                    LvmClock.start(fields, first),
                    (start, zone) -> new LvmClock(fields, names, time, channels, start.toUtc(zone), zone, format));
            heads.add(whole.with(new Head.Habits(ignored, List.of(), false, clock)));
        });
        return heads;
    }

    private static List<String> unitsOf(Cells row) {
        List<String> units = new ArrayList<>(row.texts());
        units.set(0, "");
        return units;
    }
}

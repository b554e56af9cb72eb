package org.isotherm.formats.tdms;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.formats.Channel;
import org.isotherm.formats.binary.Damage;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.TimeNames;
import org.isotherm.formats.table.Table;
import org.isotherm.formats.timing.ReadContext;

/** Opens a TDMS file as tables, one for each axis of time. */
public final class TdmsFile {
    private final Path file;
    private final Segments segments;
    private final Findings findings;
    private final Map<TdmsObject, DoubleUnaryOperator> scales = new LinkedHashMap<>();

    private TdmsFile(Path file, Segments segments, Findings findings) {
        this.file = file;
        this.segments = segments;
        this.findings = findings;
    }

    public static List<Table> tables(Path file, ReadContext context, Findings findings) throws IOException {
        findings.format("tdms");
        Segments segments;
        try (FileWindow window = new FileWindow(file)) {
            segments = Damage.guarded("TDMS file", () -> new Segments(window, context.limits()));
        }
        if (segments.cutOff) {
            findings.warn("cut-off", "The TDMS file ends in mid-segment. The values up to there were read.");
        }
        TdmsFile tdms = new TdmsFile(file, segments, findings);
        tdms.findScales(tdms.chosen(context));
        return tdms.open(context);
    }

    /** The channels with values, of the group that the option {@code variable} names. */
    private List<TdmsObject> chosen(ReadContext context) {
        List<TdmsObject> all = segments.objects.values().stream()
                .filter(object -> object.path.size() == 2 && object.length > 0)
                .toList();
        if (all.isEmpty()) {
            throw new NoTable("The TDMS file has no values.");
        }
        List<String> groups = all.stream().map(TdmsObject::group).distinct().toList();
        if (groups.size() > 1) {
            findings.offer("variable", groups);
        }
        String given = context.options().variable();
        if (given != null && !groups.contains(given)) {
            throw Refusal.badOption("variable", given, groups);
        }
        List<TdmsObject> chosen = all.stream()
                .filter(channel -> given == null || channel.group().equals(given))
                .toList();
        if (chosen.stream()
                                .filter(channel -> channel.type != DataType.TIMESTAMP)
                                .count()
                        > context.limits().channels()
                || chosen.size() > 2L * context.limits().channels()) {
            throw new Refusal(
                    "The file has more than the limit of "
                            + Words.count(context.limits().channels(), "channel") + ". Set variable to one group.",
                    "variable");
        }
        return chosen;
    }

    private void findScales(List<TdmsObject> channels) {
        Map<List<String>, TdmsObject> byPath = new HashMap<>();
        segments.objects.values().forEach(object -> byPath.put(object.path, object));
        List<String> obstacles = new ArrayList<>();
        for (TdmsObject channel : channels) {
            try {
                if (channel.obstacle != null) {
                    throw new Refusal(channel.obstacle);
                }
                scales.put(
                        channel,
                        Scaling.of(Stream.of(2, 1, 0)
                                .map(depth -> byPath.get(channel.path.subList(0, depth)))
                                .filter(Objects::nonNull)
                                .toList()));
            } catch (Refusal e) {
                obstacles.add("The channel " + Words.quote(channel.name()) + " " + e.getMessage()
                        + ", which cannot be read.");
            }
        }
        if (!obstacles.isEmpty() && scales.keySet().stream().allMatch(channel -> channel.type == DataType.TIMESTAMP)) {
            throw new Refusal(obstacles.get(0) + " Export the file's values as text.");
        }
        obstacles.forEach(obstacle -> findings.warn("unused-column", obstacle + " It was left out."));
    }

    private List<Table> open(ReadContext context) throws IOException {
        Map<String, List<TdmsObject>> groups =
                scales.keySet().stream().collect(Collectors.groupingBy(TdmsObject::group));
        Map<TimeAxis, List<TdmsObject>> axes = new LinkedHashMap<>();
        for (TdmsObject channel : scales.keySet()) {
            if (channel.type != DataType.TIMESTAMP) {
                TimeAxis axis =
                        TimeAxis.of(channel, Objects.requireNonNull(groups.get(channel.group())), segments.cutOff);
                axes.computeIfAbsent(axis, fresh -> new ArrayList<>()).add(channel);
            }
        }
        Map<TdmsObject, String> names =
                names(axes.values().stream().flatMap(List::stream).toList());
        Map<Table, List<String>> tables = new LinkedHashMap<>();
        for (Map.Entry<TimeAxis, List<TdmsObject>> axis : axes.entrySet()) {
            List<String> own = axis.getValue().stream().map(names::get).toList();
            try {
                tables.put(table(axis.getKey(), axis.getValue(), own, context), own);
            } catch (NoTable e) {
                findings.warn("text-column", "Channels without numbers were left out: " + Words.list(own) + ".");
            }
        }
        return joinable(tables);
    }

    /** A name that several groups use gets the group's before it. */
    private static Map<TdmsObject, String> names(List<TdmsObject> channels) {
        Map<String, Long> uses =
                channels.stream().collect(Collectors.groupingBy(TdmsObject::name, Collectors.counting()));
        List<String> distinct = ColumnNames.distinct(
                channels.stream()
                        .map(channel -> uses.getOrDefault(channel.name(), 0L) > 1 && !TimeNames.isTime(channel.name())
                                ? channel.group() + " " + channel.name()
                                : channel.name())
                        .toList(),
                IntStream.range(0, channels.size())
                        .filter(at -> TimeNames.isTime(channels.get(at).name()))
                        .boxed()
                        .toList());
        return IntStream.range(0, channels.size()).boxed().collect(Collectors.toMap(channels::get, distinct::get));
    }

    private List<Table> joinable(Map<Table, List<String>> tables) {
        List<Table> timed = tables.keySet().stream().filter(Table::isTimed).toList();
        if (tables.isEmpty()) {
            throw NoTable.withoutNumbers();
        }
        if (tables.size() == 1) {
            return List.copyOf(tables.keySet());
        }
        if (timed.isEmpty()) {
            throw new Refusal(
                    "The TDMS file's channels differ in group or rate, and have no times to join them by. Set timeStart, "
                            + "or set variable to one group.",
                    "variable");
        }
        tables.forEach((table, names) -> {
            if (!table.isTimed()) {
                findings.warn(
                        "unused-column",
                        "Channels without times were left out: " + Words.list(names)
                                + ". Set variable to read their group.");
            }
        });
        return timed;
    }

    private Table table(TimeAxis axis, List<TdmsObject> channels, List<String> names, ReadContext context)
            throws IOException {
        List<Channel> columns = new ArrayList<>();
        List<TdmsObject> read = new ArrayList<>(channels);
        if (axis instanceof TimeAxis.Stamps stamps) {
            columns.add(new Channel("time", null));
            read.add(0, stamps.channel());
        } else if (axis instanceof TimeAxis.Waveform waveform) {
            columns.add(new Channel("time", waveform.starts().isEmpty() ? "s" : null));
            if (waveform.starts().size() > 1) {
                findings.warn(
                        "time-assumed",
                        "The waveforms " + Words.list(names)
                                + " have several start times. Each was taken for the values that follow it.");
            }
        }
        for (int at = 0; at < channels.size(); at++) {
            columns.add(new Channel(names.get(at), channels.get(at).text("unit_string")));
        }
        return Table.ofColumns(columns, () -> rows(axis, read), context, findings);
    }

    private CellRows rows(TimeAxis axis, List<TdmsObject> channels) throws IOException {
        long rows = axis instanceof TimeAxis.Stamps stamps
                ? stamps.channel().length
                : channels.stream().mapToLong(channel -> channel.length).max().orElse(0);
        FileWindow window = new FileWindow(file);
        List<ChannelCursor> cursors = channels.stream()
                .map(channel ->
                        new ChannelCursor(window, channel, Objects.requireNonNull(scales.get(channel)), segments.data))
                .toList();
        return new CellRows() {
            private long next;

            @Override
            public boolean next(Cells row) throws IOException {
                return next < rows
                        && Damage.guarded("TDMS file", () -> {
                            row.beginRow(next + 1);
                            if (axis instanceof TimeAxis.Waveform waveform) {
                                waveform.addTo(row, next);
                            }
                            for (ChannelCursor cursor : cursors) {
                                cursor.addTo(row);
                            }
                            next++;
                            return true;
                        });
            }

            @Override
            public void close() throws IOException {
                window.close();
            }
        };
    }
}

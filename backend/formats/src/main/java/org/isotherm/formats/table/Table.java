package org.isotherm.formats.table;

import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.column.ColumnNames;
import org.isotherm.formats.column.ColumnWarnings;
import org.isotherm.formats.column.DecimalMarks;
import org.isotherm.formats.column.NumberColumn;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.head.Head;
import org.isotherm.formats.head.Sample;
import org.isotherm.formats.head.SensorNames;
import org.isotherm.formats.head.Units;
import org.isotherm.formats.sensor.LongLayout;
import org.isotherm.formats.sensor.OneSensor;
import org.isotherm.formats.sensor.SensorWatch;
import org.isotherm.formats.sensor.Sensors;
import org.isotherm.formats.time.WallClock;
import org.isotherm.formats.timing.ReadContext;
import org.isotherm.formats.timing.TimeFinder;
import org.isotherm.formats.timing.TimePlan;
import org.isotherm.formats.timing.ValidPeriod;
import org.jspecify.annotations.Nullable;

/**
 * One table of one file. It is read by what its first rows suggest, and each pass checks that against all rows: after
 * {@link #scan}, {@link #revise} tells whether the pass has to be repeated.
 */
public final class Table implements SourceTable {
    /** Columns of time and text may come on top of the channels. */
    private static final int SPARE_COLUMNS = 64;

    /** What is settled before the first pass. */
    record Plan(
            Grid grid,
            Head head,
            ReadContext context,
            @Nullable TimePlan time,
            ValidPeriod valid,
            List<NumberColumn> columns) {
        ZoneId zone() {
            return time == null ? ZoneOffset.UTC : time.zone();
        }

        List<Integer> timeColumns() {
            return time == null ? List.of() : time.columns();
        }
    }

    private final Plan plan;
    private final Findings findings;
    private final List<String> names;
    private final DecimalMarks marks;
    private final List<Cells> firstRows;

    private LongLayout layout;
    private List<NumberColumn> channels = List.of();
    private TablePass pass;

    public Table(Grid grid, Sample sample, Head head, ReadContext context, Findings findings) throws IOException {
        this.findings = findings;
        if (head.width() > context.limits().channels() + SPARE_COLUMNS) {
            throw new Refusal("The table has " + Words.count(head.width(), "column") + ", and the limit is "
                    + Words.count(context.limits().channels(), "channel") + ".");
        }
        findings.columns(ColumnNames.distinct(head.names(), List.of()));
        ColumnLooks looks = new ColumnLooks(sample, head);
        if (looks.rows().isEmpty() || head.width() == 0) {
            throw NoTable.withoutNumbers();
        }
        TimePlan time = new TimeFinder(head, sample, looks, context, findings).find();

        marks = new DecimalMarks(
                context.options().decimal(), grid.delimiter(), head.habits().mayGroupDigits());
        NumberScanner scanner = new NumberScanner();
        NumberColumn.Markers markers = NumberColumn.Markers.of(
                Stream.concat(context.options().missing().stream(), head.habits().markers().stream())
                        .toList());
        List<NumberColumn> columns = IntStream.range(0, head.width())
                .mapToObj(column -> new NumberColumn(column, scanner, markers, marks.foreign()))
                .toList();
        plan = new Plan(grid, head, context, time, ValidPeriod.of(context.options(), time), columns);
        layout = LongLayout.find(looks, time, this::timeOf, context.options(), findings);
        names = ColumnNames.distinct(head.names(), plan.timeColumns());

        firstRows = looks.rows().stream().limit(3).map(Sample.Row::cells).toList();
        pass = new TablePass(plan, List.of(), candidates(), layout);
        for (Cells row : sample.cells()) {
            pass.accept(row, (at, values, first) -> true);
        }
        revise();
    }

    /** A table of a binary format, which states its columns' names and units apart from the rows. */
    public static Table ofColumns(List<Channel> columns, Grid.Opener rows, ReadContext context, Findings findings)
            throws IOException {
        Grid grid = new Grid(Grid.NOT_TEXT, rows);
        Head head = new Head(
                columns.stream().map(Channel::name).toList(),
                columns.stream()
                        .map(column -> column.unit() == null ? "" : "[" + column.unit() + "]")
                        .toList(),
                0,
                0,
                1,
                Head.Habits.UNKNOWN);
        OneSensor only = OneSensor.given(head, context.options());
        if (only == null) {
            return new Table(grid, new Sample(grid, context.options()), head, context, findings);
        }
        Grid chosen = grid.filtered(only::has);
        Sample sample = new Sample(chosen, context.options());
        only.requireIn(sample);
        return new Table(chosen, sample, head.ignoring(column -> column == only.column()), context, findings);
    }

    @Override
    public boolean scan(RowTarget target) throws IOException {
        List<NumberColumn> others = new ArrayList<>(candidates());
        others.removeAll(channels);
        pass = new TablePass(plan, channels, others, layout);
        Cells row = new Cells();
        try (CellRows rows = plan.grid().opener().open()) {
            while (rows.next(row)) {
                if (!pass.accept(row, target)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public boolean revise() {
        boolean changed = pass.lateSensorColumn() >= 0 && !layout.labels(pass.lateSensorColumn());
        layout = changed ? layout.splitBy(pass.lateSensorColumn()) : layout;
        List<NumberColumn> found = candidates().stream().filter(this::isChannel).toList();
        changed |= !found.equals(channels);
        channels = found;
        List<NumberColumn> numeric = new ArrayList<>(found);
        plan.timeColumns().forEach(column -> numeric.add(plan.columns().get(column)));
        return marks.revise(numeric) || changed;
    }

    private List<NumberColumn> candidates() {

        return plan.columns().stream()
                .filter(column -> !plan.timeColumns().contains(column.index())
                        && !plan.head().habits().ignored().contains(column.index())
                        && !layout.labels(column.index()))
                .toList();
    }

    private boolean isChannel(NumberColumn column) {
        if (isLong() && layout.valueColumn() >= 0) {
            return column.index() == layout.valueColumn() && !column.isText();
        }
        // An empty column without a name is a trailing separator.
        return !column.isText()
                && (column.numbers() > 0
                        || (!isLong()
                                && !plan.head().names().get(column.index()).isEmpty()));
    }

    @Override
    public List<Channel> channels() {
        return IntStream.range(0, isLong() ? pass.sensors().size() * channels.size() : channels.size())
                .mapToObj(this::channel)
                .toList();
    }

    @Override
    public Channel channel(int index) {
        int column = channels.get(index % channels.size()).index();
        if (!isLong()) {
            return new Channel(names.get(column), plan.head().unit(column));
        }
        Sensors.Sensor sensor = pass.sensors().get(index / channels.size());
        String unit = sensor.unit() != null ? sensor.unit() : plan.head().unit(column);
        return new Channel(
                isNamedBySensor() ? sensor.name() : sensor.name() + " " + names.get(column),
                unit != null ? unit : Units.inName(sensor.name()));
    }

    /** A station's number does not say what was measured, as a sensor's name does. Who asks for a long table gets the sensor's name alone. */
    private boolean isNamedBySensor() {
        int key = layout.keys().get(0);
        ReadOptions options = plan.context().options();
        if (layout.valueColumn() < 0 && LongLayout.EACH.equals(options.valueColumn())) {
            return false;
        }
        return channels.size() == 1
                && (layout.valueColumn() >= 0
                        || options.sensorColumn() != null
                        || "long".equals(options.layout())
                        || layout.keys().size() > 1
                        || plan.head().headerRow() == 0
                        || SensorNames.namesChannels(names.get(key))
                        || !firstRows.get(0).text(key).matches("[\\d.,]+"));
    }

    @Override
    public boolean isTimed() {
        return plan.time() != null;
    }

    @Override
    public boolean isLong() {
        return layout.isLong();
    }

    @Override
    public boolean hasChannels() {
        return !channels.isEmpty();
    }

    @Override
    public long firstTime() {
        return firstRows.stream().mapToLong(this::timeOf).max().orElseThrow();
    }

    private long timeOf(Cells row) {
        TimePlan time = plan.time();
        return time == null ? 0 : time.reader().apply(plan.columns()).read(row, new WallClock(time.zone()));
    }

    @Override
    public Findings findings() {
        return findings;
    }

    @Override
    public @Nullable Refusal conclude() {
        reportLayout();
        ColumnWarnings.report(plan.head(), names, candidates(), channels, findings);
        Refusal odd = pass.odd().conclude(pass.rows(), findings);
        Refusal open = marks.conclude(findings);
        if (odd == null && pass.rows() > 0 && channels.isEmpty()) {
            return new Refusal("The file has no column of numbers. Its columns are " + Words.list(names)
                    + ". Check delimiter and decimal.");
        }
        return odd != null ? odd : open;
    }

    private void reportLayout() {
        findings.detected("layout", isLong() ? "long" : "wide");
        if (isLong()) {
            List<String> keys = layout.keys().stream().map(names::get).toList();
            findings.detected("sensorColumn", keys.get(0));
            ReadOptions options = plan.context().options();
            boolean evident = layout.valueColumn() >= 0 && SensorNames.hintsAtSensors(keys.get(0));
            if (!evident && options.layout() == null && options.sensorColumn() == null) {
                findings.warn(
                        "long-table",
                        "The rows were split into channels by " + Words.list(keys)
                                + ". If that is wrong, set sensorColumn, or set layout to wide.");
            }
            findings.detected(
                    "valueColumn", isNamedBySensor() ? names.get(channels.get(0).index()) : LongLayout.EACH);
        } else if (pass.suspectColumn() >= 0) {
            SensorWatch.warn(
                    "The times begin anew, and " + Words.quote(names.get(pass.suspectColumn())) + " has changed there.",
                    findings);
        }
        if (plan.time() == null) {
            findings.detected("timeColumn", "none");
        }
    }
}

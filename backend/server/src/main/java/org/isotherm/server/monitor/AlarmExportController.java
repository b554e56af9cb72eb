package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isotherm.formats.export.CsvWriter;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.Scope;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.scoring.LeadingOutput;
import org.isotherm.server.structure.StructureChoice;
import org.isotherm.server.web.Downloads;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The lists of alarms as CSV, with their filters and in their order. */
@RestController
@RequestMapping("/api/v1")
@Tag(name = "Alarms")
class AlarmExportController {
    private static final int AT_ONCE = 1000;

    private final MonitorTable monitors;
    private final AlarmTable alarms;
    private final AlarmComments comments;
    private final List<Column> columns = List.of(
            new Column("id", Alarm::id),
            new Column("monitor", Alarm::monitor),
            new Column("monitorName", Alarm::monitorName),
            new Column("kind", Alarm::kind),
            new Column("level", Alarm::level),
            new Column("start", Alarm::start),
            new Column("end", Alarm::end),
            new Column("open", Alarm::open),
            new Column("channel", Alarm::channel),
            new Column("fault", Alarm::fault),
            Column.of("peakTime", Alarm::peak, Alarm.Peak::time),
            Column.of("peakStatistic", Alarm::peak, Alarm.Peak::statistic),
            Column.of("peakLimit", Alarm::peak, Alarm.Peak::limit),
            Column.of("limitBasis", Alarm::limit, Alarm.PassedLimit::basis),
            Column.of("limitSide", Alarm::limit, Alarm.PassedLimit::side),
            Column.of("limitThreshold", Alarm::limit, Alarm.PassedLimit::threshold),
            Column.of("limitValue", Alarm::limit, Alarm.PassedLimit::value),
            Column.of("limitTime", Alarm::limit, Alarm.PassedLimit::time),
            new Column("flaggedRows", Alarm::flaggedRows),
            new Column("extrapolatedRows", Alarm::extrapolatedRows),
            new Column(
                    "leadingOutputs",
                    alarm -> alarm.channels().stream().map(LeadingOutput::name).collect(Collectors.joining("; "))),
            new Column("explainedBy", Alarm::explainedBy),
            new Column("escalations", alarm -> alarm.escalations().size()),
            new Column("cause", Alarm::cause),
            Column.of("acknowledgedBy", Alarm::acknowledgement, Alarm.Acknowledgement::by),
            Column.of("acknowledgedAt", Alarm::acknowledgement, Alarm.Acknowledgement::at),
            new Column("withdrawn", Alarm::withdrawn),
            new Column("raisedAt", Alarm::raisedAt),
            new Column("comments", this::thread));

    private record Column(String name, Function<Alarm, @Nullable Object> value) {
        /** A field of a part that some alarms lack. */
        static <T> Column of(String name, Function<Alarm, @Nullable T> part, Function<T, Object> field) {
            return new Column(
                    name,
                    alarm -> Optional.ofNullable(part.apply(alarm)).map(field).orElse(null));
        }

        void write(CsvWriter csv, Alarm alarm) {
            Object cell = value.apply(alarm);
            csv.cell(
                    cell instanceof Enum<?> word
                            ? Words.of(word)
                            : cell instanceof Boolean yes ? (Object) (yes ? 1 : 0) : cell);
        }
    }

    AlarmExportController(MonitorTable monitors, AlarmTable alarms, AlarmComments comments) {
        this.monitors = monitors;
        this.alarms = alarms;
        this.comments = comments;
    }

    @GetMapping("/alarms/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download the alarms of all monitors as CSV, newest first")
    void exportAlarms(AlarmFilter filter, StructureChoice choice, Scope scope, HttpServletResponse response)
            throws IOException {
        write(choice.within(scope), null, filter, "alarms", response);
    }

    @GetMapping("/monitors/{id}/alarms/export")
    @Requires(Permission.READ)
    @Operation(summary = "Download a monitor's alarms as CSV, oldest first")
    void exportMonitorAlarms(@PathVariable String id, AlarmFilter filter, Scope scope, HttpServletResponse response)
            throws IOException {
        StoredMonitor monitor = monitors.get(scope, id);
        write(scope, monitor.id(), filter, monitor.name() + " alarms", response);
    }

    /** A page at a time, so that a slow reader holds no connection. */
    private void write(
            Scope scope, @Nullable String monitor, AlarmFilter filter, String name, HttpServletResponse response)
            throws IOException {
        Work.reserveUpTo(Footprint.objects((long) AT_ONCE * columns.size()));
        Page<Alarm> page = alarms.list(scope, monitor, filter, new Paging(AT_ONCE, null));
        CsvWriter csv = new CsvWriter(Downloads.csv(response, name));
        csv.header(columns.stream().map(Column::name).toList());
        Set<String> before = Set.of();
        while (true) {
            for (Alarm alarm : page.items()) {
                // A new alarm pushes the last of one page on to the next.
                if (!before.contains(alarm.id())) {
                    columns.forEach(column -> column.write(csv, alarm));
                    csv.endRow();
                }
            }
            if (page.next() == null) {
                break;
            }
            before = page.items().stream().map(Alarm::id).collect(Collectors.toSet());
            page = alarms.list(scope, monitor, filter, new Paging(AT_ONCE, page.next()));
        }
        csv.flush();
    }

    /** A line for each comment. */
    private String thread(Alarm alarm) {
        return alarm.comments() == 0
                ? ""
                : comments.list(alarm.id(), new Paging(AT_ONCE, null)).items().stream()
                        .map(comment -> comment.time() + " " + comment.author() + ": " + comment.text())
                        .collect(Collectors.joining("\n"));
    }
}

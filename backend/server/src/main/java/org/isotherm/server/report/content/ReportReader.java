package org.isotherm.server.report.content;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isotherm.server.access.Scope;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.correction.CorrectionEntry;
import org.isotherm.server.correction.Corrections;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.Models;
import org.isotherm.server.monitor.MonitorHistory;
import org.isotherm.server.monitor.MonitorHistory.Watch;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.structure.Structure;
import org.springframework.stereotype.Component;

/**
 * Reads what a report says. Curves and counts come from stored summaries, and lists are cut short, so its size follows
 * the number of channels and never the length of the period.
 */
@Component
public class ReportReader {
    private static final int MOST_ALARMS = 100;
    private static final int MOST_COMMENTS = 10;
    private static final int MOST_CORRECTIONS = 100;
    private static final int CHANNELS_AT_ONCE = 32;
    private static final int AVAILABILITY_POINTS = 1000;

    /** The buckets of the charts that are read together, and the alarms' comments. */
    private static final long WORKING_BYTES = 12 * Footprint.MEGABYTE;

    /** Four curves, and their part of the PDF. A control chart is worth two outputs. */
    private static final long OUTPUT_BYTES = 192 << 10;

    private static final long SENSOR_BYTES = 32 << 10;

    private final MonitorHistory history;
    private final Datasets datasets;
    private final Corrections corrections;
    private final Models models;

    ReportReader(MonitorHistory history, Datasets datasets, Corrections corrections, Models models) {
        this.history = history;
        this.datasets = datasets;
        this.corrections = corrections;
        this.models = models;
    }

    /** Also reserves the memory to draw it. */
    public OwnerReport read(Structure structure, ReportPeriod period) {
        List<Watch> watches = history.watches(structure, period.interval());
        Map<String, UsedModel> used = new HashMap<>();
        Map<String, WatchedRows> rows = new LinkedHashMap<>();
        watches.forEach(watch -> rows.put(watch.id(), open(Scope.only(structure.id()), watch, used)));
        Work.reserveUpTo(footprint(rows.values()));
        return new OwnerReport(
                structure.name(),
                structure.owner(),
                structure.description(),
                period,
                rows.values().stream()
                        .map(each -> new MonitorReader(each, period).read(history))
                        .sorted(Comparator.comparing(MonitorReport::condition))
                        .toList(),
                rows.values().stream()
                        .collect(Collectors.groupingBy(
                                each -> each.dataset().id(), LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(watchers -> dataset(watchers, period))
                        .toList(),
                history.weightiestAlarms(watches, period.interval(), MOST_ALARMS, MOST_COMMENTS).stream()
                        .map(alarm ->
                                AlarmReader.read(Objects.requireNonNull(rows.get(alarm.monitor())), alarm, period))
                        .toList());
    }

    /** All outputs' curves are held at once, and rows are read a chunk at a time. */
    private static long footprint(Collection<WatchedRows> all) {
        long held = 0;
        long reading = 0;
        for (WatchedRows rows : all) {
            held += OUTPUT_BYTES * (rows.outputs().size() + 2)
                    + SENSOR_BYTES * rows.measured().channels().size();
            Snapshot scores = rows.watch().scores();
            reading = Math.max(
                    reading, Footprint.reading(scores, scores.channels().size()));
            reading = Math.max(
                    reading,
                    Footprint.reading(
                            rows.measured(),
                            Math.min(
                                    CHANNELS_AT_ONCE, rows.measured().channels().size())));
        }
        return (all.isEmpty() ? 0 : WORKING_BYTES) + held + reading;
    }

    private WatchedRows open(Scope scope, Watch watch, Map<String, UsedModel> used) {
        NavigableMap<Long, UsedModel> inUse = new TreeMap<>();
        watch.stints()
                .forEach(stint -> inUse.put(
                        stint.time().from(),
                        used.computeIfAbsent(stint.model(), id -> UsedModel.of(models.resolve(scope, id)))));
        return new WatchedRows(
                watch, datasets.get(scope, watch.dataset()), datasets.snapshot(scope, watch.dataset()), inUse);
    }

    private DatasetReport dataset(List<WatchedRows> watchers, ReportPeriod period) {
        WatchedRows rows = watchers.get(0);
        List<CorrectionEntry> inForce = corrections.of(rows.dataset().id()).stream()
                .filter(entry -> entry.undoneAt() == null
                        && entry.from().isBefore(period.to())
                        && (entry.to() == null || entry.to().isAfter(period.from())))
                .toList();
        List<String> needed = watchers.stream()
                .flatMap(watcher -> Stream.concat(
                        watcher.models().values().stream().flatMap(model -> model.channels().stream()),
                        watcher.watch().limited().stream()))
                .distinct()
                .toList();
        return new DatasetReport(
                rows.dataset().name(),
                rows.dataset().simulated(),
                availability(rows, needed, period),
                inForce.stream()
                        .skip(Math.max(0, inForce.size() - MOST_CORRECTIONS))
                        .map(entry -> new DatasetReport.Corrected(rows.sensor(entry.channel()), entry))
                        .toList(),
                inForce.size());
    }

    private static List<Availability> availability(WatchedRows rows, List<String> needed, ReportPeriod period) {
        List<String> stored = rows.measured().channels();
        List<String> all =
                Stream.concat(needed.stream(), stored.stream()).distinct().toList();
        List<Availability> sensors = new ArrayList<>();
        for (int from = 0; from < all.size(); from += CHANNELS_AT_ONCE) {
            List<String> some = all.subList(from, Math.min(all.size(), from + CHANNELS_AT_ONCE));
            List<String> present = some.stream().filter(stored::contains).toList();
            Chart chart = Chart.of(rows.measured(), present, period.window(), AVAILABILITY_POINTS);
            UsualSteps steps = new UsualSteps(rows.measured(), present, period);
            for (String channel : some) {
                int index = present.indexOf(channel);
                Availability found = index < 0
                        ? Availability.absent(rows.sensor(channel), period)
                        : Availability.of(rows.sensor(channel), period, chart, index, steps.of(index, chart));
                if (found.readings() > 0 || needed.contains(channel)) {
                    sensors.add(found);
                }
            }
        }
        return sensors;
    }
}

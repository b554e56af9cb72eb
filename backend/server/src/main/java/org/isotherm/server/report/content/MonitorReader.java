package org.isotherm.server.report.content;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.monitor.MonitorHistory;
import org.isotherm.server.monitor.MonitorHistory.AlarmCount;
import org.isotherm.server.monitor.MonitorHistory.Intervention;
import org.isotherm.server.monitor.MonitorHistory.Stint;
import org.jspecify.annotations.Nullable;

/** Reads one monitor's part of a report. */
final class MonitorReader {
    static final int POINTS = 400;

    private static final List<String> CONTROL_CHART = List.of("statistic", "statisticLimit", "drift", "exceeded");
    private static final List<String> PER_OUTPUT = List.of("observed:", "expected:", "band:", "difference:");
    private static final int OUTPUTS_AT_ONCE = 16;

    /** The state is not known after a silence of this many usual steps, and of more than a day. */
    private static final int SILENT_STEPS = 3;

    private final WatchedRows rows;
    private final ReportPeriod period;

    MonitorReader(WatchedRows rows, ReportPeriod period) {
        this.rows = rows;
        this.period = period;
    }

    MonitorReport read(MonitorHistory history) {
        Chart chart = rows.chart(CONTROL_CHART, period.interval(), 2 * POINTS);
        List<AlarmCount> alarms = history.alarmCounts(rows.watch(), period.interval());
        List<Intervention> interventions = history.interventions(rows.watch(), period.interval());
        return new MonitorReport(
                rows.watch().name(),
                concerns(chart, alarms, interventions),
                Math.round(Curve.of(chart, 3).sum()),
                new MonitorReport.ControlChart(
                        Curve.of(chart, 0),
                        Curve.of(chart, 1),
                        Curve.of(chart, 2),
                        history.inAlarm(rows.watch(), period.interval())),
                outputs(),
                alarms,
                interventions,
                rows.watch().stints().stream().map(this::use).toList());
    }

    private List<Concern> concerns(Chart chart, List<AlarmCount> alarms, List<Intervention> interventions) {
        Map<Concern.Kind, Concern> concerns = new EnumMap<>(Concern.Kind.class);
        List<Concern> found = new ArrayList<>();
        OptionalLong last = lastJudged(chart);
        interventions.stream()
                .filter(intervention -> intervention.pause() && intervention.end() == null)
                .forEach(pause -> found.add(new Concern(Concern.Kind.PAUSED, pause.start())));
        if (chart.rows() == 0) {
            found.add(new Concern(Concern.Kind.NO_READINGS, null));
        } else if (found.isEmpty() && last.isEmpty()) {
            found.add(new Concern(Concern.Kind.NOTHING_JUDGED, null));
        } else if (found.isEmpty() && period.end() - last.getAsLong() > longestSilence(chart)) {
            found.add(new Concern(Concern.Kind.SILENT, Micros.instant(last.getAsLong())));
        }
        alarms.stream()
                .filter(count -> count.open() > 0)
                // Rows that were sent afterwards have filled such a silence.
                .filter(count -> count.kind() != AlarmKind.STALE
                        || (last.isPresent() && Micros.instant(last.getAsLong()).isBefore(count.openSince())))
                .forEach(count -> found.add(new Concern(
                        kindOf(count),
                        count.openSince(),
                        count.openChannels().stream().map(rows::sensor).toList())));
        if (rows.modelAt(period.end() - 1).verdict().level() == Verdict.Level.UNRELIABLE) {
            found.add(new Concern(Concern.Kind.UNRELIABLE_MODEL, null));
        }
        found.forEach(concern -> concerns.putIfAbsent(concern.kind(), concern));
        return List.copyOf(concerns.values());
    }

    private static Concern.Kind kindOf(AlarmCount count) {
        return switch (count.kind()) {
            case STRUCTURAL -> Concern.Kind.STRUCTURAL_ALARM;
            case LIMIT -> count.level() == AlarmLevel.ACTION ? Concern.Kind.ACTION_LIMIT : Concern.Kind.WARNING_LIMIT;
            case DRIFT -> Concern.Kind.DRIFT;
            case STALE -> Concern.Kind.SILENT;
            case SENSOR -> Concern.Kind.SENSOR_FAULT;
            case OUT_OF_RANGE -> Concern.Kind.OUT_OF_RANGE;
        };
    }

    private long longestSilence(Chart chart) {
        long step = new UsualSteps(rows.watch().scores(), List.of("statistic"), period).of(0, chart);
        return Math.max(Micros.DAY, SILENT_STEPS * step);
    }

    /** The time of the last row that reached the chart. */
    private OptionalLong lastJudged(Chart chart) {
        List<Long> counts = chart.channels().get(0).count();
        long[] last = {Long.MIN_VALUE};
        IntStream.range(0, counts.size())
                .filter(index -> counts.get(index) > 0)
                .max()
                .ifPresent(index -> {
                    Chart.ChartBucket bucket = chart.buckets().get(index);
                    rows.scan(List.of("statistic"), bucket.row(), bucket.row() + bucket.rows(), (block, first) -> {
                        for (int row = 0; row < block.rows(); row++) {
                            if (!Double.isNaN(block.columns()[0][row])) {
                                last[0] = Objects.requireNonNull(block.times())[row];
                            }
                        }
                    });
                });
        return last[0] == Long.MIN_VALUE ? OptionalLong.empty() : OptionalLong.of(last[0]);
    }

    private List<OutputReport> outputs() {
        List<String> all = rows.outputs();
        List<OutputReport> outputs = new ArrayList<>();
        for (int from = 0; from < all.size(); from += OUTPUTS_AT_ONCE) {
            List<String> some = all.subList(from, Math.min(all.size(), from + OUTPUTS_AT_ONCE));
            Stream<String> columns =
                    some.stream().flatMap(output -> PER_OUTPUT.stream().map(kind -> kind + output));
            Chart chart = rows.chart(Stream.concat(columns, Stream.of("paused")).toList(), period.interval(), POINTS);
            for (int index = 0; index < some.size(); index++) {
                int first = index * PER_OUTPUT.size();
                Curve deviation = Curve.of(chart, first + 3);
                outputs.add(new OutputReport(
                        rows.sensor(some.get(index)),
                        Curve.of(chart, first),
                        Curve.of(chart, first + 1),
                        Curve.of(chart, first + 2),
                        deviation,
                        Trend.of(parts(some.get(index), deviation, chart))));
            }
        }
        return outputs;
    }

    /** The deviations under each model, without the points that hold paused rows or rows of two models. */
    private List<Trend.Part> parts(String output, Curve deviation, Chart chart) {
        List<@Nullable Double> paused =
                chart.channels().get(chart.channels().size() - 1).max();
        List<Trend.Part> parts = new ArrayList<>();
        UsedModel before = null;
        int index = 0;
        for (Curve.Point point : deviation.points()) {
            while (Curve.last(chart.buckets().get(index)) < point.time()) {
                index++;
            }
            Chart.ChartBucket bucket = chart.buckets().get(index);
            UsedModel model = rows.modelAt(Curve.first(bucket));
            if (model.equals(rows.modelAt(Curve.last(bucket))) && !Objects.equals(paused.get(index), 1.0)) {
                if (!model.equals(before)) {
                    parts.add(new Trend.Part(new ArrayList<>(), model.expectedPerYear(output)));
                    before = model;
                }
                parts.get(parts.size() - 1).deviations().add(point);
            }
        }
        return parts;
    }

    /** A verdict quotes channels by their names. */
    private String labelled(String reason, UsedModel model) {
        String text = reason;
        for (String channel : model.channels()) {
            text = text.replace("'" + channel + "'", "“" + rows.sensor(channel).label() + "”");
        }
        return text;
    }

    private MonitorReport.ModelUse use(Stint stint) {
        UsedModel model = rows.modelAt(stint.time().from());
        return new MonitorReport.ModelUse(
                model.name(),
                model.version(),
                Micros.instant(stint.time().from()),
                Micros.instant(stint.time().to()),
                model.reference(),
                model.channels().stream()
                        .skip(model.outputs().size())
                        .map(rows::sensor)
                        .toList(),
                stint.chart(),
                stint.rule(),
                model.falseAlarmRate(),
                model.verdict().level(),
                model.verdict().reasons().stream()
                        .map(reason -> labelled(reason, model))
                        .toList());
    }
}

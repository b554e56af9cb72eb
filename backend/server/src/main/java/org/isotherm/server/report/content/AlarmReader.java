package org.isotherm.server.report.content;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.monitor.MonitorHistory.PastAlarm;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** Works an alarm's figures out again from its rows in the period, since the stored ones cover its whole life. */
final class AlarmReader {
    /** In a {@code leftOut:} column, a greater code is a spike or an impossible value. */
    private static final int STUCK = 1;

    private final WatchedRows rows;
    private final PastAlarm alarm;
    private final Interval part;
    private final boolean whole;

    private long flagged;
    private double peak = Double.NEGATIVE_INFINITY;
    private long peakTime;
    private double deviationSum;
    private long deviations;

    private AlarmReader(WatchedRows rows, PastAlarm alarm, ReportPeriod period, @Nullable Instant end) {
        this.rows = rows;
        this.alarm = alarm;
        part = new Interval(
                Math.max(period.start(), Times.micros(alarm.start())),
                end == null ? period.end() : Times.micros(end) + 1);
        whole = end != null && !alarm.start().isBefore(period.from());
    }

    static AlarmReport read(WatchedRows rows, PastAlarm alarm, ReportPeriod period) {
        Instant end = alarm.end() != null && alarm.end().isBefore(period.to()) ? alarm.end() : null;
        AlarmReader reader = new AlarmReader(rows, alarm, period, end);
        AlarmKind kind = alarm.key().kind();
        String channel = kind == AlarmKind.STRUCTURAL || kind == AlarmKind.DRIFT
                ? reader.leading()
                : alarm.key().channel();
        return new AlarmReport(
                rows.watch().name(),
                alarm,
                end,
                channel == null ? null : rows.sensor(channel),
                alarm.escalations().stream()
                        .filter(time -> !time.isBefore(period.from()) && time.isBefore(period.to()))
                        .count(),
                reader.figures(channel));
    }

    private @Nullable String leading() {
        if (whole && !alarm.leading().isEmpty()) {
            return alarm.leading().get(0);
        }
        List<String> outputs = rows.outputs();
        Chart chart =
                rows.chart(outputs.stream().map(name -> "contribution:" + name).toList(), part, 2);
        return IntStream.range(0, outputs.size())
                .boxed()
                .filter(index -> Curve.of(chart, index).count() > 0)
                .max(Comparator.comparingDouble(index -> Curve.of(chart, index).sum()))
                .map(outputs::get)
                .orElse(null);
    }

    private AlarmReport.@Nullable Figures figures(@Nullable String channel) {
        AlarmKind kind = alarm.key().kind();
        ChannelLimit limit = alarm.key().limit();
        long from = rows.watch().scores().firstRowAtOrAfter(part.from());
        long to = rows.watch().scores().firstRowAtOrAfter(part.to());
        if (limit != null) {
            List<String> columns = List.of("paused", "leftOut:" + channel, "difference:" + channel);
            rows.scan(columns, from, to, (block, first) -> addBeyond(limit, block, first));
        } else if (kind != AlarmKind.SENSOR && kind != AlarmKind.STALE) {
            List<String> columns =
                    List.of("statistic", "statisticLimit", "drift", "extrapolated", "difference:" + channel);
            rows.scan(columns, from, to, (block, first) -> addCharted(kind, block));
        }
        return flagged == 0
                ? null
                : new AlarmReport.Figures(
                        flagged,
                        Micros.instant(peakTime),
                        limit == null ? peak : limit.signed(peak),
                        deviationSum / deviations);
    }

    private void addCharted(AlarmKind kind, RowBlock block) {
        double[][] columns = block.columns();
        for (int row = 0; row < block.rows(); row++) {
            double ratio = kind == AlarmKind.DRIFT ? columns[2][row] : columns[0][row] / columns[1][row];
            if (kind == AlarmKind.OUT_OF_RANGE ? columns[3][row] == 1 && !Double.isNaN(ratio) : ratio > 1) {
                flag(block, row, ratio);
                if (!Double.isNaN(columns[4][row])) {
                    deviationSum += columns[4][row];
                    deviations++;
                }
            }
        }
    }

    private void addBeyond(ChannelLimit limit, RowBlock block, long firstRow) {
        double[][] columns = block.columns();
        long[] times = Objects.requireNonNull(block.times());
        double[] measured = rows.measured().channels().contains(limit.channel())
                ? rows.measured()
                        .read(firstRow, firstRow + block.rows(), List.of(limit.channel()))
                        .columns()[0]
                : new double[0];
        for (int row = 0; row < Math.min(block.rows(), measured.length); row++) {
            double value = limit.basis() == ChannelLimit.Basis.MEASURED
                    ? measured[row]
                    : columns[2][row] + rows.modelAt(times[row]).mean(limit.channel());
            if (columns[0][row] != 1 && !(columns[1][row] > STUCK) && limit.passedBy(value)) {
                flag(block, row, limit.signed(value));
            }
        }
    }

    private void flag(RowBlock block, int row, double size) {
        flagged++;
        if (size > peak) {
            peak = size;
            peakTime = Objects.requireNonNull(block.times())[row];
        }
    }
}

package org.isotherm.server.dataset.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.join.JoinRequest.JoinMethod;

/** Carries out a join in one pass, holding one chunk of each channel. */
final class Join {
    /** Unless told otherwise, interpolation bridges this many of a channel's usual steps. */
    private static final int DEFAULT_GAP_STEPS = 5;

    private static final int VALUES_PER_BLOCK = 500_000;
    private static final int MOST_WARNINGS = 20;

    private final JoinPlan plan;
    private final Progress progress;
    private final DatasetDraft draft;
    private final List<Column> columns = new ArrayList<>();
    private long rowsRead;
    private long rowsWritten;
    private long lastTime = Long.MIN_VALUE;

    /** A channel that is resampled, and for one of another dataset, why it may lack values. */
    private static final class Column {
        final String name;
        final int width;
        final Resampler resampler;
        final String reason;
        long missing;

        Column(String name, int width, Resampler resampler, String reason) {
            this.name = name;
            this.width = width;
            this.resampler = resampler;
            this.reason = reason;
        }
    }

    Join(JoinPlan plan, Progress progress, DatasetDraft draft) {
        this.plan = plan;
        this.progress = progress;
        this.draft = draft;
    }

    void run() {
        JoinPart base = plan.base();
        List<String> copied = plan.step() == 0 ? base.channels() : List.of();
        if (plan.step() > 0) {
            base.channels().forEach(channel -> columns.add(overSteps(base, channel)));
        }
        int firstOther = columns.size();
        plan.others().forEach(part -> part.channels().forEach(channel -> columns.add(bringOver(part, channel))));

        draft.start(plan.channels(), true);
        int blockRows = Math.max(1, VALUES_PER_BLOCK / plan.channels().size());
        for (RowBlock block : base.rows().stream(0, base.rows().rows(), copied)) {
            long[] times = newTimes(Objects.requireNonNull(block.times()));
            for (int from = 0; from < times.length; from += blockRows) {
                write(times, block.columns(), from, Math.min(times.length, from + blockRows));
            }
            rowsRead += block.rows();
            report();
        }
        columns.stream()
                .skip(firstOther)
                .filter(column -> column.missing > 0)
                .limit(MOST_WARNINGS)
                .forEach(column -> draft.warn(new ReadWarning(
                        "join-gaps",
                        "'%s' has no value in %d of %d rows: %s."
                                .formatted(column.name, column.missing, rowsWritten, column.reason))));
    }

    /** Averages only with two readings to an interval: with one, an uneven clock would leave some intervals empty. */
    private Column bringOver(JoinPart part, String channel) {
        report();
        long usualStep = Readings.usualStep(part, channel);
        boolean fast = plan.step() > 0 && 2 * usualStep <= plan.step();
        if (part.statistics().containsKey(channel)
                || (part.method() == null ? fast : part.method() == JoinMethod.AVERAGE)) {
            return overSteps(part, channel);
        }
        long maxGap = Objects.requireNonNullElse(part.maxGap(), DEFAULT_GAP_STEPS * usualStep);
        Readings readings = new Readings(part, channel, firstTime() - maxGap, this::report);
        return new Column(
                part.prefix() + channel,
                1,
                new Resampler.Interpolation(readings, maxGap),
                "they lie outside its readings, or between two that are more than " + Micros.duration(maxGap)
                        + " (maxGap) apart");
    }

    private Column overSteps(JoinPart part, String channel) {
        List<Statistic> statistics = part.statisticsOf(channel);
        return new Column(
                statistics.get(0).nameFor(part.prefix() + channel),
                statistics.size(),
                new Resampler.Interval(new Readings(part, channel, firstTime(), this::report), plan.step(), statistics),
                "it has too few readings in their intervals");
    }

    private long firstTime() {
        return plan.rowTime(plan.base().start());
    }

    /** With a step, only intervals in which the base has rows become rows, so its gaps stay gaps. */
    private long[] newTimes(long[] baseTimes) {
        long[] times = new long[baseTimes.length];
        int count = 0;
        for (long baseTime : baseTimes) {
            long time = plan.rowTime(baseTime + plan.base().offset());
            if (plan.step() == 0 || time != lastTime) {
                times[count++] = time;
                lastTime = time;
            }
        }
        return Arrays.copyOf(times, count);
    }

    private void write(long[] times, double[][] copied, int from, int to) {
        List<double[]> block = new ArrayList<>();
        for (double[] values : copied) {
            block.add(Arrays.copyOfRange(values, from, to));
        }
        for (Column column : columns) {
            double[][] values = new double[column.width][to - from];
            for (int row = from; row < to; row++) {
                double[] found = column.resampler.at(times[row]);
                for (int index = 0; index < found.length; index++) {
                    values[index][row - from] = found[index];
                }
                column.missing += Double.isNaN(found[0]) ? 1 : 0;
            }
            block.addAll(List.of(values));
        }
        draft.accept(new RowBlock(to - from, Arrays.copyOfRange(times, from, to), block.toArray(double[][]::new)));
        rowsWritten += to - from;
        report();
    }

    private void report() {
        progress.report((double) rowsRead / (double) plan.base().rows().rows(), "Joining rows");
    }
}

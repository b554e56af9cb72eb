package org.isotherm.spark.work;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.Pass;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.Surroundings;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.spark.table.Block;
import org.isotherm.spark.table.Feed;
import org.isotherm.spark.table.Split;
import org.isotherm.spark.table.Table;
import org.jspecify.annotations.Nullable;

/** Executes a fit's passes on Spark's executors. Each task reads some consecutive splits as one part. */
public final class SparkRunner implements PassRunner {
    /** A sample comes to the driver in portions of about this size, or a split's share of it. */
    private static final long PORTION_BYTES = 32L << 20;

    /** Up to so many splits, each gets a task of its own, which stops at the last row that is wanted. */
    private static final int LOOK_UP_TASKS = 32;

    private final Table table;
    private final Neighbours neighbours;

    /** For the channels of a pass, how many of each split's chosen rows were unusable when they were last read. */
    private final Map<List<String>, Map<Split, Long>> unusable = new HashMap<>();

    /** A fit asks for the times of the same few rows again and again. */
    private final Map<RowRanges, List<RowBlock>> times = new HashMap<>();

    public SparkRunner(Table table) {
        this.table = table;
        neighbours = new Neighbours(table);
    }

    /** The result of some splits, and the number of rows that each of them used. */
    private record Partial<R>(Result<R> result, List<Long> used) implements Serializable {
        Partial<R> plus(Partial<R> later, Pass<R> pass) {
            return new Partial<>(
                    new Result<>(
                            pass.merge(result.value(), later.result.value()),
                            result.tally().plus(later.result.tally())),
                    Stream.concat(used.stream(), later.used.stream()).toList());
        }
    }

    /** A plan, with what each split needs to be read alone. */
    private record Reading(ReferenceRows plan, Map<Split, Surroundings> around, boolean withTimes)
            implements Serializable {
        Tally read(Split split, Feed feed, Consumer<RowBatch> action) {
            // The end of a gap may lie many blocks ahead.
            RowSource source = plan.fillsGaps() ? feed.openAndKeep(split) : feed.open(split);
            return plan.readPart(
                    source, Objects.requireNonNull(around.get(split)), withTimes, Progress.NONE, "", action);
        }
    }

    @Override
    public boolean timed() {
        return table.timed();
    }

    /**
     * A part must know how many usable rows precede it, which only reading them tells. So this assumes that as many are
     * unusable as last time, and none at first. If that was wrong, it runs the pass again with the true counts.
     */
    @Override
    public <R> Result<R> run(ReferenceRows rows, Pass<R> pass, Progress progress, String stage) {
        progress.report(0, stage);
        List<Split> holding = table.holding(rows.ranges());
        List<Split> splits = holding.isEmpty() ? table.splits().subList(0, 1) : holding;
        boolean withTimes = pass.needsTimes() || rows.settings().needsTimes() || rows.fillsGaps();
        Reading reading = new Reading(rows, neighbours.of(rows, splits), withTimes);
        List<List<Split>> groups = table.share(splits);
        Map<Split, Long> known = unusable.computeIfAbsent(rows.settings().channels(), channels -> new HashMap<>());
        Map<Split, Long> assumed = positions(groups, rows.ranges(), known);
        Partial<R> all = attempt(groups, reading, pass, assumed);
        for (int i = 0; i < splits.size(); i++) {
            known.put(
                    splits.get(i),
                    splits.get(i).share(rows.ranges()).count() - all.used().get(i));
        }
        Map<Split, Long> found = positions(groups, rows.ranges(), known);
        return (found.equals(assumed) ? all : attempt(groups, reading, pass, found)).result();
    }

    /** The number of usable rows before the first split of each group. */
    private static Map<Split, Long> positions(List<List<Split>> groups, RowRanges chosen, Map<Split, Long> unusable) {
        Map<Split, Long> positions = new HashMap<>();
        long position = 0;
        for (List<Split> group : groups) {
            positions.put(group.get(0), position);
            for (Split split : group) {
                position += Math.max(0, split.share(chosen).count() - unusable.getOrDefault(split, 0L));
            }
        }
        return positions;
    }

    private <R> Partial<R> attempt(
            List<List<Split>> groups, Reading reading, Pass<R> pass, Map<Split, Long> positions) {
        return OrderedMerge.of(
                table.map(groups, reading.plan().settings().channels(), reading.withTimes(), (splits, feed) -> {
                    Pass.Part<R> part = pass.start(Objects.requireNonNull(positions.get(splits.get(0))));
                    List<Tally> tallies = splits.stream()
                            .map(split -> reading.read(split, feed, part::add))
                            .toList();
                    return new Partial<>(
                            new Result<>(
                                    part.finish(),
                                    tallies.stream().reduce(Tally::plus).orElseThrow()),
                            tallies.stream().map(Tally::used).toList());
                }),
                (earlier, later) -> earlier.plus(later, pass));
    }

    @Override
    public void collect(ReferenceRows sample, Progress progress, String stage, Consumer<RowBatch> action) {
        FitSettings settings = sample.settings();
        List<Split> splits = table.holding(sample.ranges());
        Reading reading = new Reading(sample, neighbours.of(sample, splits), true);
        long most = PORTION_BYTES / Double.BYTES / (settings.channels().size() + sample.termColumns() + 2);
        for (int from = 0, to = 0; from < splits.size(); from = to) {
            progress.report((double) from / splits.size(), stage);
            for (long rows = 0; to < splits.size() && rows < most; to++) {
                rows += splits.get(to).share(sample.ranges()).count();
            }
            table.collect(table.share(splits.subList(from, to)), settings.channels(), true, (group, feed) -> {
                        List<RowBatch> batches = new ArrayList<>();
                        group.forEach(
                                split -> reading.read(split, feed, batch -> batches.add(batch.filter(i -> true))));
                        return batches;
                    })
                    .forEach(batches -> batches.forEach(action));
        }
    }

    @Override
    public List<RowBlock> read(RowRanges rows, List<String> channels) {
        return channels.isEmpty()
                ? times.computeIfAbsent(
                        rows, some -> readEach(List.of(some), channels).get(0))
                : readEach(List.of(rows), channels).get(0);
    }

    @Override
    public List<List<RowBlock>> readEach(List<RowRanges> stretches, List<String> channels) {
        List<RowRanges> wanted = List.copyOf(stretches);
        RowRanges all = new RowRanges(
                wanted.stream().flatMap(stretch -> stretch.ranges().stream()).toList());
        var blocks = table.collect(Table.share(table.holding(all), LOOK_UP_TASKS), channels, true, (splits, feed) -> {
                    List<Block> found = new ArrayList<>();
                    for (Split split : splits) {
                        RowSource source = feed.open(split);
                        new LocalRunner(source)
                                .read(split.share(all), source.channels())
                                .forEach(rows -> found.add(new Block(split.partition(), rows)));
                    }
                    return found;
                })
                .flatMap(List::stream)
                .iterator();
        // No block crosses the end of a range, so their lengths tell whose they are.
        List<List<RowBlock>> each = new ArrayList<>();
        for (RowRanges stretch : wanted) {
            List<RowBlock> own = new ArrayList<>();
            for (long left = stretch.count();
                    left > 0;
                    left -= own.get(own.size() - 1).rows()) {
                own.add(blocks.next().rows());
            }
            each.add(own);
        }
        return each;
    }

    @Override
    public @Nullable Instant timeOf(long row) {
        if (!timed()) {
            return null;
        }
        RowRanges one = RowRanges.of(row, row + 1);
        Split split = table.holding(one).get(0);
        if (row == split.firstRow() || row == split.firstRow() + split.rows() - 1) {
            return Micros.instant(row == split.firstRow() ? split.firstTime() : split.lastTime());
        }
        return Micros.instant(Objects.requireNonNull(read(one, List.of()).get(0).times())[0]);
    }

    /** The number of the first row at or after a time in microseconds, or the number of rows if there is none. */
    public long firstRowAtOrAfter(long time) {
        Split split = table.splits().stream()
                .filter(one -> one.lastTime() >= time)
                .findFirst()
                .orElse(null);
        if (split == null || split.firstTime() >= time) {
            return split == null ? table.rows() : split.firstRow();
        }
        return table.collect(List.of(List.of(split)), List.of(), true, (splits, feed) -> {
                    RowSource source = feed.open(split);
                    long row = split.firstRow();
                    for (int block = 0; block < source.blocks().size(); block++) {
                        long[] own = Objects.requireNonNull(
                                source.read(block, List.of(), true).times());
                        row += Arrays.stream(own).filter(one -> one < time).count();
                        if (own[own.length - 1] >= time) {
                            break;
                        }
                    }
                    return row;
                })
                .findFirst()
                .orElseThrow();
    }
}

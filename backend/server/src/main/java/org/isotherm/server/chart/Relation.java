package org.isotherm.server.chart;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.ColumnStatistics;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * Channels against another one, such as outputs or scores against the confounder: their statistics in bins of equal
 * width, and a sample of rows to scatter. Rows that lack the other channel are in neither. Of a long window only
 * evenly spread blocks are read, about two million rows.
 *
 * @param rows the rows in the window
 * @param rowsRead the rows that the bins and points come from
 */
public record Relation(
        String against,
        long rows,
        long rowsRead,
        List<RelationBin> bins,
        List<RelationPoint> points,
        List<RelationChannel> channels) {
    private static final int MOST_ROWS = 2_000_000;
    private static final int BLOCKS_AHEAD = 3;

    /** Includes {@code from}, and only the last includes {@code to}. */
    public record RelationBin(double from, double to, long rows) {}

    /** A row of the sample, and its value of the channel that the others are set against. */
    public record RelationPoint(long row, @Nullable Instant time, double at) {}

    /** {@code values} has an entry for each point and the others one for each bin; null where there is none. */
    public record RelationChannel(
            String name,
            List<@Nullable Double> min,
            List<@Nullable Double> max,
            List<@Nullable Double> mean,
            List<@Nullable Double> sd,
            List<Long> count,
            List<@Nullable Double> values) {}

    /** Uses at most so many bins and points. */
    public static Relation of(
            Snapshot snapshot, String against, List<String> channels, Window window, int bins, int points) {
        Chart.requireBounded("bins", bins, channels);
        Chart.requireBounded("points", points, channels);
        List<String> names = new ArrayList<>(channels);
        names.add(against);
        snapshot.requireChannels(names);
        Range range = window.rowsOf(snapshot);
        Work.reserveUpTo((BLOCKS_AHEAD - 1) * snapshot.bytesToRead(range.from(), range.to(), names.size())
                + Footprint.objects((3L * bins + points) * (names.size() + 1)));
        ColumnStatistics extent = snapshot.statistics(against, range);
        List<Range> blocks = spread(blocksWithin(snapshot, range), range);
        long rowsRead =
                blocks.stream().mapToLong(block -> block.to() - block.from()).sum();
        Bins binned = new Bins(extent, bins, channels.size());
        Scatter scatter = new Scatter(rowsRead, points, channels.size());
        Deque<CompletableFuture<RowBlock>> reads = new ArrayDeque<>();
        Iterator<Range> unread = blocks.iterator();
        for (Range block : blocks) {
            while (unread.hasNext() && reads.size() < BLOCKS_AHEAD) {
                Range next = unread.next();
                reads.add(Parallel.start(() -> snapshot.read(next.from(), next.to(), names)));
            }
            RowBlock rows = Parallel.await(reads.remove());
            binned.add(rows.columns());
            scatter.add(block.from(), rows);
        }
        return new Relation(
                against,
                range.to() - range.from(),
                rowsRead,
                binned.bins(),
                scatter.points(),
                IntStream.range(0, channels.size())
                        .mapToObj(column -> binned.channel(column, channels.get(column), scatter.values(column)))
                        .toList());
    }

    /** What lies within the range of each of the snapshot's blocks. */
    private static List<Range> blocksWithin(Snapshot snapshot, Range range) {
        return snapshot.blocks().stream()
                .map(block -> new Range(
                        Math.max(block.firstRow(), range.from()),
                        Math.min(block.firstRow() + block.rows(), range.to())))
                .filter(block -> block.from() < block.to())
                .toList();
    }

    private static List<Range> spread(List<Range> blocks, Range range) {
        long rows = range.to() - range.from();
        if (rows <= MOST_ROWS) {
            return blocks;
        }
        int wanted = (int) Math.max(1, (long) blocks.size() * MOST_ROWS / rows);
        return IntStream.range(0, wanted)
                .mapToObj(index -> blocks.get((int) Scatter.pick(index, wanted, blocks.size())))
                .toList();
    }
}

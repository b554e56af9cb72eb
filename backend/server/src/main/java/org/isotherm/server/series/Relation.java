package org.isotherm.server.series;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.RowRanges.Range;
import org.jspecify.annotations.Nullable;

/**
 * Channels against another one, such as outputs or scores against the confounder: their statistics in bins of equal
 * width, and a sample of rows to scatter. Rows that lack the other channel are in neither. Of a long stretch only
 * evenly spread chunks are read, about two million rows.
 *
 * @param rows the rows in the stretch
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
    private static final int CHUNKS_AHEAD = 3;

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
        int[] columns = snapshot.layout().indexesOf(names);
        Range range = window.rowsOf(snapshot);
        ColumnStatistics extent = Buckets.totals(snapshot, range, new int[] {columns[channels.size()]})
                .get(0);
        List<Chunk> chunks = spread(snapshot.layout().chunksOfRows(range.from(), range.to()), range);
        long rowsRead = chunks.stream()
                .mapToLong(chunk -> Math.min(chunk.endRow(), range.to()) - Math.max(chunk.firstRow(), range.from()))
                .sum();

        Bins binned = new Bins(extent, bins, channels.size());
        Scatter scatter = new Scatter(rowsRead, points, channels.size(), snapshot.timed());
        Deque<CompletableFuture<Rows>> reads = new ArrayDeque<>();
        Iterator<Chunk> unread = chunks.iterator();
        for (Chunk chunk : chunks) {
            while (unread.hasNext() && reads.size() < CHUNKS_AHEAD) {
                Chunk next = unread.next();
                reads.add(Parallel.start(() -> snapshot.readRows(next, range, columns)));
            }
            Rows rows = Parallel.await(reads.remove());
            binned.add(rows.columns());
            scatter.add(Math.max(chunk.firstRow(), range.from()), rows);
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

    private static List<Chunk> spread(List<Chunk> chunks, Range range) {
        long rows = range.to() - range.from();
        if (rows <= MOST_ROWS) {
            return chunks;
        }
        int wanted = (int) Math.max(1, (long) chunks.size() * MOST_ROWS / rows);
        return IntStream.range(0, wanted)
                .mapToObj(index -> chunks.get((int) Scatter.pick(index, wanted, chunks.size())))
                .toList();
    }
}

package org.isotherm.core.reference;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;

/**
 * Reads the chosen rows of a table in order, a few blocks ahead of their use. For a lag it also reads the rows that
 * lead up to them, far enough back for the moving average to have forgotten where it started.
 */
public final class Slices {
    private static final int MAX_AHEAD = 4;

    private Slices() {}

    /**
     * The rows {@code from} to {@code to} of a block.
     *
     * @param blockStart the table's number of the block's first row
     * @param chosen false for rows that only warm up a lag; then the block may hold no outputs
     */
    public record Slice(long blockStart, RowBlock block, int from, int to, boolean chosen) {
        /** A block of just these rows. */
        public RowBlock rows() {
            return block.slice(from, to);
        }
    }

    /** Hands over the slices of the channels of {@code settings}, and reports the share of chosen rows done. */
    public static void forEach(
            RowSource source,
            RowRanges rows,
            Request request,
            Progress progress,
            String stage,
            Consumer<Slice> action) {
        List<Step> steps = plan(source, rows, request.warmUp());
        double total = Math.max(1, rows.count());
        long done = 0;
        int ahead = Math.min(Parallel.threads(), MAX_AHEAD);
        Deque<CompletableFuture<RowBlock>> reads = new ArrayDeque<>();
        try {
            int started = 0;
            for (Step step : steps) {
                progress.report(done / total, stage);
                while (started < steps.size() && reads.size() <= ahead) {
                    Step next = steps.get(started++);
                    reads.add(Parallel.start(() -> read(source, next, request)));
                }
                done += cut(Parallel.await(reads.remove()), step, request.warmUp() > 0, action);
            }
        } finally {
            // The caller may close the source as soon as this returns.
            Parallel.settle(reads);
        }
    }

    /**
     * What to read.
     *
     * @param outputs how many of the first channels are not needed to warm up a lag
     * @param warmUp how far back earlier rows bear on a row, in microseconds
     */
    public record Request(List<String> channels, int outputs, boolean withTimes, long warmUp) {
        public static Request of(FitSettings settings, boolean withTimes) {
            return new Request(
                    settings.channels(),
                    settings.outputs().size(),
                    withTimes || settings.needsTimes(),
                    settings.warmUpMicros());
        }
    }

    /** A block to read, and the chosen rows in it. */
    record Step(int block, RowSource.Extent extent, List<RowRanges.Range> chosen) {}

    static List<Step> plan(RowSource source, RowRanges rows, long warmUp) {
        List<RowSource.Extent> extents = source.blocks();
        List<RowRanges.Range> ranges = rows.ranges();
        List<Step> steps = new ArrayList<>();
        int range = 0;
        int unread = 0;
        for (int block = 0; block < extents.size() && range < ranges.size(); block++) {
            RowSource.Extent extent = extents.get(block);
            List<RowRanges.Range> chosen = new ArrayList<>();
            for (; range < ranges.size() && ranges.get(range).from() < extent.endRow(); range++) {
                RowRanges.Range next = ranges.get(range);
                chosen.add(new RowRanges.Range(
                        Math.max(next.from(), extent.firstRow()), Math.min(next.to(), extent.endRow())));
                if (next.to() > extent.endRow()) {
                    break;
                }
            }
            if (!chosen.isEmpty()) {
                for (; warmUp > 0 && unread < block; unread++) {
                    // The block just before is always read: its last time sets the weight of the row that follows.
                    if (extent.firstTime() - extents.get(unread + 1).firstTime() <= warmUp) {
                        steps.add(new Step(unread, extents.get(unread), List.of()));
                    }
                }
                steps.add(new Step(block, extent, chosen));
                unread = block + 1;
            }
        }
        return steps;
    }

    private static RowBlock read(RowSource source, Step step, Request request) {
        List<String> channels = request.channels();
        if (!step.chosen().isEmpty()) {
            return source.read(step.block(), channels, request.withTimes());
        }
        RowBlock part = source.read(step.block(), channels.subList(request.outputs(), channels.size()), true);
        double[][] columns = new double[channels.size()][];
        Arrays.setAll(columns, c -> part.columns()[Math.max(0, c - request.outputs())]);
        return new RowBlock(part.rows(), part.times(), columns);
    }

    private static long cut(RowBlock block, Step step, boolean warm, Consumer<Slice> action) {
        long start = step.extent().firstRow();
        long count = 0;
        int position = 0;
        for (RowRanges.Range range : step.chosen()) {
            int from = (int) (range.from() - start);
            if (warm && from > position) {
                action.accept(new Slice(start, block, position, from, false));
            }
            position = (int) (range.to() - start);
            action.accept(new Slice(start, block, from, position, true));
            count += position - from;
        }
        if (warm && position < block.rows()) {
            action.accept(new Slice(start, block, position, block.rows(), false));
        }
        return count;
    }
}

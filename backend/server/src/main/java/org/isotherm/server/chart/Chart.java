package org.isotherm.server.chart;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Work;
import org.isotherm.server.series.Cell;
import org.isotherm.server.series.ColumnStatistics;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * Any window of a series in a bounded number of buckets of equal duration. Every row is in one bucket, so no peak is
 * lost, nor any 1 in a column of flags. Buckets without rows are left out.
 *
 * @param rows the rows in the window
 * @param exact whether each bucket is one row
 */
public record Chart(long rows, boolean exact, List<ChartBucket> buckets, List<ChartChannel> channels) {
    private static final int MOST_POINTS = 10_000;
    private static final int MOST_VALUES = 300_000;

    /** A pause of more than this many usual steps is a gap. One lost reading, or an uneven clock, is not. */
    private static final double GAP_STEPS = 2.5;

    /**
     * Consecutive rows.
     *
     * @param row the number of the first
     * @param time the time of the first, or null without times
     * @param gapBefore whether rows are lacking since the bucket before, so that no line should join the two
     */
    public record ChartBucket(
            long row,
            long rows,
            @Nullable Instant time,
            @Nullable Instant lastTime,
            boolean gapBefore) {}

    /** One entry for each bucket; null where the channel has no value in it. */
    public record ChartChannel(
            String name,
            List<@Nullable Double> min,
            List<@Nullable Double> max,
            List<@Nullable Double> mean,
            List<Long> count) {}

    /** Draws the channels in at most {@code points} buckets. */
    public static Chart of(Snapshot snapshot, List<String> channels, Window window, int points) {
        requireBounded("points", points, channels);
        Range range = window.rowsOf(snapshot);
        long rows = range.to() - range.from();
        Work.reserveUpTo(snapshot.bytesToRead(range.from(), range.to(), channels.size())
                + Footprint.objects(3 * Math.min(points, rows) * (channels.size() + 1)));
        List<Cell> cells = snapshot.cells(range, channels, points);
        return new Chart(
                rows,
                cells.size() == rows,
                buckets(cells, range.from(), snapshot.timed()),
                IntStream.range(0, channels.size())
                        .mapToObj(column -> channel(channels.get(column), cells, column))
                        .toList());
    }

    /** The same buckets with these channels, of which those that the chart lacks have no values. */
    public Chart withChannels(List<String> names) {
        List<@Nullable Double> none = Collections.<@Nullable Double>nCopies(buckets.size(), null);
        List<Long> zeros = Collections.nCopies(buckets.size(), 0L);
        return new Chart(
                rows,
                exact,
                buckets,
                names.stream()
                        .map(name -> channels.stream()
                                .filter(channel -> channel.name().equals(name))
                                .findFirst()
                                .orElseGet(() -> new ChartChannel(name, none, none, none, zeros)))
                        .toList());
    }

    static void requireBounded(String name, int points, List<String> channels) {
        if (points < 2 || points > MOST_POINTS) {
            throw new UnusableInputException(name + " must lie between 2 and " + MOST_POINTS + ".");
        }
        if ((long) points * channels.size() > MOST_VALUES) {
            throw new UnusableInputException(
                    "%d %s for each of %d channels are more than %d values. Ask for fewer of either."
                            .formatted(points, name, channels.size(), MOST_VALUES));
        }
    }

    /** JSON has no NaN. */
    static List<@Nullable Double> withNulls(double[] values) {
        List<@Nullable Double> boxed = new ArrayList<>(values.length);
        for (double value : values) {
            boxed.add(Double.isFinite(value) ? Double.valueOf(value) : null);
        }
        return boxed;
    }

    private static List<ChartBucket> buckets(List<Cell> cells, long firstRow, boolean timed) {
        double longestStep = GAP_STEPS * usualStep(cells);
        List<ChartBucket> buckets = new ArrayList<>();
        long row = firstRow;
        Cell before = null;
        for (Cell cell : cells) {
            // A pause shorter than the buckets around it is below the chart's resolution.
            boolean gap = before != null
                    && cell.firstKey() - before.lastKey() > Math.max(longestStep, Math.max(span(before), span(cell)));
            buckets.add(new ChartBucket(
                    row,
                    cell.rows(),
                    timed ? Micros.instant(cell.firstKey()) : null,
                    timed ? Micros.instant(cell.lastKey()) : null,
                    gap));
            row += cell.rows();
            before = cell;
        }
        return buckets;
    }

    /** The median time from a row to the next, judged within each bucket or, for a single row, up to the next. */
    private static double usualStep(List<Cell> cells) {
        double[] steps = IntStream.range(0, cells.size() - 1)
                .mapToDouble(index -> cells.get(index).rows() > 1
                        ? span(cells.get(index)) / (cells.get(index).rows() - 1.0)
                        : cells.get(index + 1).firstKey() - cells.get(index).lastKey())
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        return steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
    }

    private static double span(Cell cell) {
        return (double) (cell.lastKey() - cell.firstKey());
    }

    private static ChartChannel channel(String name, List<Cell> cells, int column) {
        List<ColumnStatistics> values =
                cells.stream().map(cell -> cell.columns()[column]).toList();
        return new ChartChannel(
                name,
                each(values, ColumnStatistics::min),
                each(values, ColumnStatistics::max),
                each(values, ColumnStatistics::mean),
                values.stream().map(ColumnStatistics::count).toList());
    }

    private static List<@Nullable Double> each(
            List<ColumnStatistics> values, ToDoubleFunction<ColumnStatistics> field) {
        return withNulls(values.stream().mapToDouble(field).toArray());
    }
}

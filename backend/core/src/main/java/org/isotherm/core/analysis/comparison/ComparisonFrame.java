package org.isotherm.core.analysis.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.Comparison.ComparisonBucket;
import org.isotherm.core.analysis.Comparison.PlottedRows;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.common.Thinning;
import org.isotherm.core.analysis.common.Welford;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.jspecify.annotations.Nullable;

/** The buckets and the plotted rows that the three charts of a comparison share, so that they line up. */
final class ComparisonFrame {
    private static final int BUCKETS = 600;
    private static final int POINTS = 2000;

    private final long referenceFirst;
    private final long laterFirst;
    private final long laterOffset;
    private final long bucketRows;
    private final Thinning plotted;
    private final @Nullable Bucket[] buckets;
    private final double[] at;

    ComparisonFrame(Period reference, Period later) {
        referenceFirst = first(reference.rows());
        laterFirst = first(later.rows());
        long referenceSpan = span(reference.rows());
        long laterSpan = span(later.rows());
        bucketRows = Thinning.of(referenceSpan + laterSpan, BUCKETS).stride();
        plotted = Thinning.of(referenceSpan + laterSpan, POINTS);
        // The room left between the periods keeps a bucket or a plotted row's stretch from holding rows of both.
        laterOffset = (referenceSpan / bucketRows + 2) * bucketRows;
        buckets = new Bucket[(int) ((laterOffset + laterSpan) / bucketRows) + 1];
        at = new double[(int) ((laterOffset + laterSpan) / plotted.stride()) + 1];
        Arrays.fill(at, Double.NaN);
    }

    private static long first(RowRanges rows) {
        return rows.count() == 0 ? 0 : rows.ranges().get(0).from();
    }

    /** The rows from the first one chosen to the last, gaps included. */
    private static long span(RowRanges rows) {
        return rows.count() == 0
                ? 0
                : rows.ranges().get(rows.ranges().size() - 1).to() - first(rows);
    }

    /** A row's place along both periods. */
    long position(long row, boolean reference) {
        return reference ? row - referenceFirst : laterOffset + row - laterFirst;
    }

    int bucketCount() {
        return buckets.length;
    }

    int bucketOf(long position) {
        return (int) (position / bucketRows);
    }

    int pointCount() {
        return at.length;
    }

    /** The index of a plotted row, or -1. */
    int pointOf(long position) {
        return plotted.keeps(position) ? (int) (position / plotted.stride()) : -1;
    }

    /** Notes where a scored row lies. */
    void place(long firstRow, RowBlock block, int row, boolean reference, double z) {
        long position = position(firstRow + row, reference);
        Bucket bucket = buckets[bucketOf(position)];
        if (bucket == null) {
            bucket = new Bucket(firstRow + row, block.times(), row, reference);
            buckets[bucketOf(position)] = bucket;
        }
        long[] times = block.times();
        bucket.lastTime = times == null ? 0 : times[row];
        bucket.rows++;
        bucket.confounder.add(z);
        if (pointOf(position) >= 0) {
            at[pointOf(position)] = z;
        }
    }

    int[] filledBuckets() {
        return IntStream.range(0, buckets.length)
                .filter(b -> buckets[b] != null)
                .toArray();
    }

    int[] filledPoints() {
        return IntStream.range(0, at.length).filter(i -> !Double.isNaN(at[i])).toArray();
    }

    List<ComparisonBucket> buckets() {
        List<ComparisonBucket> filled = new ArrayList<>();
        for (Bucket bucket : buckets) {
            if (bucket != null) {
                filled.add(bucket.view());
            }
        }
        return filled;
    }

    PlottedRows points() {
        int[] filled = filledPoints();
        boolean[] reference = new boolean[filled.length];
        for (int i = 0; i < filled.length; i++) {
            reference[i] = filled[i] < laterOffset / plotted.stride();
        }
        return new PlottedRows(Arrays.stream(filled).mapToDouble(i -> at[i]).toArray(), reference);
    }

    private static final class Bucket {
        private final long row;
        private final boolean timed;
        private final long time;
        private final boolean reference;
        private final Welford confounder = new Welford();
        private long lastTime;
        private long rows;

        Bucket(long row, long @Nullable [] times, int index, boolean reference) {
            this.row = row;
            this.timed = times != null;
            this.time = times == null ? 0 : times[index];
            this.reference = reference;
        }

        ComparisonBucket view() {
            return new ComparisonBucket(
                    row,
                    rows,
                    timed ? Micros.instant(time) : null,
                    timed ? Micros.instant(lastTime) : null,
                    reference,
                    confounder.mean());
        }
    }
}

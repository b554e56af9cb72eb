package org.isotherm.server.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.web.Times;

/** A channel over time, in a bounded number of points. */
public record Curve(List<Point> points) {
    /**
     * The values of some consecutive rows.
     *
     * @param time their middle, in microseconds
     * @param joined whether it follows the point before without a gap
     */
    public record Point(long time, long count, double min, double mean, double max, boolean joined) {}

    static Curve of(Chart chart, int channel) {
        Chart.ChartChannel values = chart.channels().get(channel);
        List<Integer> filled = new ArrayList<>();
        for (int index = 0; index < chart.buckets().size(); index++) {
            if (values.min().get(index) != null
                    && values.mean().get(index) != null
                    && values.max().get(index) != null) {
                filled.add(index);
            }
        }
        // Where another logger's rows lie between a channel's own, empty buckets are usual.
        int usualStride = usualStride(filled);
        List<Point> points = new ArrayList<>();
        int before = -1;
        for (int index : filled) {
            Chart.ChartBucket bucket = chart.buckets().get(index);
            boolean joined = before >= 0
                    && index - before < 2 * usualStride
                    && chart.buckets().subList(before + 1, index + 1).stream().noneMatch(Chart.ChartBucket::gapBefore);
            points.add(new Point(
                    (first(bucket) + last(bucket)) / 2,
                    values.count().get(index),
                    Objects.requireNonNull(values.min().get(index)),
                    Objects.requireNonNull(values.mean().get(index)),
                    Objects.requireNonNull(values.max().get(index)),
                    joined));
            before = index;
        }
        return new Curve(points);
    }

    static long first(Chart.ChartBucket bucket) {
        return Times.micros(Objects.requireNonNull(bucket.time()));
    }

    static long last(Chart.ChartBucket bucket) {
        return Times.micros(Objects.requireNonNull(bucket.lastTime()));
    }

    public long count() {
        return points.stream().mapToLong(Point::count).sum();
    }

    /** The mean over all rows; NaN if there is none. */
    public double mean() {
        return sum() / count();
    }

    double sum() {
        return points.stream().mapToDouble(point -> point.mean * point.count).sum();
    }

    private static int usualStride(List<Integer> filled) {
        List<Integer> strides = new ArrayList<>();
        for (int index = 1; index < filled.size(); index++) {
            strides.add(filled.get(index) - filled.get(index - 1));
        }
        strides.sort(null);
        return strides.isEmpty() ? 1 : strides.get(strides.size() / 2);
    }
}

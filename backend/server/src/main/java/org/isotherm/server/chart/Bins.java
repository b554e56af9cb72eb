package org.isotherm.server.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.server.chart.Relation.RelationBin;
import org.isotherm.server.chart.Relation.RelationChannel;
import org.isotherm.server.series.ColumnStatistics;
import org.jspecify.annotations.Nullable;

/** The statistics of some columns in bins of equal width along another, which comes last in each block. */
final class Bins {
    private final ColumnStatistics extent;
    private final long[] rows;
    private final Moments[][] moments;

    Bins(ColumnStatistics extent, int most, int columns) {
        this.extent = extent;
        int count = extent.count() == 0 ? 0 : extent.min() == extent.max() ? 1 : most;
        this.rows = new long[count];
        this.moments = new Moments[columns][count];
        for (Moments[] column : moments) {
            Arrays.setAll(column, bin -> new Moments());
        }
    }

    void add(double[][] columns) {
        double[] along = columns[moments.length];
        // Halves, because the difference of two doubles may overflow.
        double halfWidth = extent.max() / 2 - extent.min() / 2;
        for (int row = 0; row < along.length; row++) {
            if (!Double.isNaN(along[row])) {
                double share = (along[row] / 2 - extent.min() / 2) / halfWidth;
                int bin = Math.min(rows.length - 1, (int) (share * rows.length));
                rows[bin]++;
                for (int column = 0; column < moments.length; column++) {
                    moments[column][bin].add(columns[column][row]);
                }
            }
        }
    }

    List<RelationBin> bins() {
        return IntStream.range(0, rows.length)
                .mapToObj(bin -> new RelationBin(edge(bin), edge(bin + 1), rows[bin]))
                .toList();
    }

    RelationChannel channel(int column, String name, List<@Nullable Double> sample) {
        return new RelationChannel(
                name,
                each(column, bin -> bin.min),
                each(column, bin -> bin.max),
                each(column, bin -> bin.origin + bin.sum / bin.count),
                each(column, Moments::sd),
                Arrays.stream(moments[column]).map(bin -> bin.count).toList(),
                sample);
    }

    private double edge(int bin) {
        double share = (double) bin / rows.length;
        return extent.min() * (1 - share) + extent.max() * share;
    }

    private List<@Nullable Double> each(int column, ToDoubleFunction<Moments> field) {
        return Chart.withNulls(Arrays.stream(moments[column]).mapToDouble(field).toArray());
    }

    /** Sums about the first value, so that a large offset does not swallow the spread. */
    private static final class Moments {
        long count;
        double origin;
        double sum;
        double squares;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;

        void add(double value) {
            if (!Double.isNaN(value)) {
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }

        double sd() {
            return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
        }
    }
}

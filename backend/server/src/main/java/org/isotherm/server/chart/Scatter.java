package org.isotherm.server.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Relation.RelationPoint;
import org.jspecify.annotations.Nullable;

/** A repeatable sample of rows: one from each of so many equal parts. The horizontal axis is the last column. */
final class Scatter {
    private final long total;
    private final int wanted;
    private final double[][] values;
    private final List<RelationPoint> points = new ArrayList<>();
    private long seen;
    private int picked;

    Scatter(long total, int most, int columns) {
        this.total = total;
        this.wanted = (int) Math.min(total, most);
        this.values = new double[columns][wanted];
    }

    /** A place in one of the parts. A fixed stride could meet the same hour of every day. */
    static long pick(int part, int parts, long total) {
        return new SplittableRandom(part).nextLong(total * part / parts, total * (part + 1) / parts);
    }

    void add(long firstRow, RowBlock rows) {
        long[] times = rows.times();
        for (; picked < wanted && pick(picked, wanted, total) < seen + rows.rows(); picked++) {
            int row = (int) (pick(picked, wanted, total) - seen);
            double at = rows.columns()[values.length][row];
            if (!Double.isNaN(at)) {
                for (int column = 0; column < values.length; column++) {
                    values[column][points.size()] = rows.columns()[column][row];
                }
                points.add(new RelationPoint(firstRow + row, times == null ? null : Micros.instant(times[row]), at));
            }
        }
        seen += rows.rows();
    }

    List<RelationPoint> points() {
        return points;
    }

    List<@Nullable Double> values(int column) {
        return Chart.withNulls(Arrays.copyOf(values[column], points.size()));
    }
}

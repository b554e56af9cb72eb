package org.isotherm.server.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.series.Relation.RelationPoint;
import org.jspecify.annotations.Nullable;

/** A repeatable sample of rows: one from each of so many equal stretches. The horizontal axis is the last column. */
final class Scatter {
    private final long total;
    private final int wanted;
    private final boolean timed;
    private final double[][] values;
    private final List<RelationPoint> points = new ArrayList<>();
    private long seen;
    private int picked;

    Scatter(long total, int most, int columns, boolean timed) {
        this.total = total;
        this.wanted = (int) Math.min(total, most);
        this.timed = timed;
        this.values = new double[columns][wanted];
    }

    /** A place in one of the stretches. A fixed stride could meet the same hour of every day. */
    static long pick(int stretch, int stretches, long total) {
        return new SplittableRandom(stretch).nextLong(total * stretch / stretches, total * (stretch + 1) / stretches);
    }

    void add(long firstRow, Rows rows) {
        for (; picked < wanted && pick(picked, wanted, total) < seen + rows.size(); picked++) {
            int row = (int) (pick(picked, wanted, total) - seen);
            double at = rows.columns()[values.length][row];
            if (!Double.isNaN(at)) {
                for (int column = 0; column < values.length; column++) {
                    values[column][points.size()] = rows.columns()[column][row];
                }
                points.add(new RelationPoint(firstRow + row, timed ? Micros.instant(rows.keys()[row]) : null, at));
            }
        }
        seen += rows.size();
    }

    List<RelationPoint> points() {
        return points;
    }

    List<@Nullable Double> values(int column) {
        return Chart.withNulls(Arrays.copyOf(values[column], points.size()));
    }
}

package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.reference.GapFiller.Point;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowSource;

/** Each output's first and last value among some chosen rows, from which the gaps beside those rows are filled. */
public final class OutputEnds implements Serializable {
    private static final long serialVersionUID = 1L;

    final List<Point> first;
    final List<Point> last;

    private OutputEnds(List<Point> first, List<Point> last) {
        this.first = first;
        this.last = last;
    }

    /** Those of no rows. */
    public static OutputEnds none(int outputs) {
        return new OutputEnds(Collections.nCopies(outputs, Point.NONE), Collections.nCopies(outputs, Point.NONE));
    }

    /** Reads the outputs of the plan's rows in a source, which may be a part of the table. */
    public static OutputEnds of(ReferenceRows plan, RowSource source) {
        List<String> outputs = plan.settings().outputs();
        Point[] first = none(outputs.size()).first.toArray(Point[]::new);
        Point[] last = first.clone();
        Slices.Request request = new Slices.Request(outputs, outputs.size(), true, 0);
        Slices.forEach(source, plan.rangesIn(source), request, Progress.NONE, "", slice -> {
            for (int j = 0; j < first.length; j++) {
                double[] values = slice.block().columns()[j];
                int from = slice.from();
                int to = slice.to();
                while (from < to && Double.isNaN(values[from])) {
                    from++;
                }
                while (from < to && Double.isNaN(values[to - 1])) {
                    to--;
                }
                if (from < to) {
                    first[j] = first[j].or(Point.of(slice.block(), slice.blockStart(), j, from));
                    last[j] = Point.of(slice.block(), slice.blockStart(), j, to - 1);
                }
            }
        });
        return new OutputEnds(List.of(first), List.of(last));
    }

    /** Those of these rows and of later ones together. */
    public OutputEnds plus(OutputEnds later) {
        return new OutputEnds(either(first, later.first), either(later.last, last));
    }

    private static List<Point> either(List<Point> preferred, List<Point> others) {
        return IntStream.range(0, preferred.size())
                .mapToObj(j -> preferred.get(j).or(others.get(j)))
                .toList();
    }
}

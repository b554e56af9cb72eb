package org.isotherm.core.analysis.common;

import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.Bin;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Range;

/** A range cut into equal steps. */
public record Axis(Range range, int steps) {
    /** The reference range of one of a model's confounders. */
    public static Axis of(Model model, int confounder, int steps) {
        return new Axis(model.description().reference().ranges().get(confounder), steps);
    }

    public double step() {
        return range.width() / steps;
    }

    public double edge(int index) {
        return index == steps ? range.max() : range.min() + index * step();
    }

    /** The {@code steps + 1} values that include both ends. */
    public double[] edges() {
        return IntStream.rangeClosed(0, steps).mapToDouble(this::edge).toArray();
    }

    public List<Bin> bins() {
        return IntStream.range(0, steps)
                .mapToObj(i -> new Bin(edge(i), edge(i + 1)))
                .toList();
    }

    /** The bin of a value, or the nearest one. */
    public int binOf(double value) {
        return Math.max(0, Math.min(steps - 1, (int) ((value - range.min()) / step())));
    }
}

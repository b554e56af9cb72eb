package org.isotherm.server.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Range;
import org.isotherm.core.settings.Confounder;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** Reads values of a model's confounders from a query: one number for each, separated by commas. */
final class Points {
    private static final int MOST_POINTS = 20_000;

    /** The steps along each confounder unless given, by how many of them vary. */
    private static final int[] USUAL_STEPS = {1, 100, 30, 10};

    private Points() {}

    /** One point, given in the parameter of this name. */
    static double[] parse(String parameter, String text, Model model) {
        double[] point;
        try {
            point = Arrays.stream(text.split(",", -1))
                    .mapToDouble(number -> new BigDecimal(number.strip()).doubleValue())
                    .toArray();
        } catch (NumberFormatException notANumber) {
            throw ApiException.malformed(
                    "'" + parameter + "' must be a number for each confounder, not '" + text + "'.");
        }
        List<String> confounders =
                model.settings().confounders().stream().map(Confounder::channel).toList();
        if (point.length != confounders.size() || !Arrays.stream(point).allMatch(Double::isFinite)) {
            throw ApiException.unusable("'" + parameter + "' needs one finite number for each of " + confounders
                    + ", with a decimal point, but is '" + text + "'.");
        }
        return point;
    }

    /** A grid with both ends included, over the reference range unless told. The last confounder varies fastest. */
    static List<double[]> grid(@Nullable String from, @Nullable String to, @Nullable String step, Model model) {
        List<Range> ranges = model.description().reference().ranges();
        double[] first = from == null ? ranges.stream().mapToDouble(Range::min).toArray() : parse("from", from, model);
        double[] last = to == null ? ranges.stream().mapToDouble(Range::max).toArray() : parse("to", to, model);
        double[] steps = step == null ? null : parse("step", step, model);
        int varying = (int) IntStream.range(0, first.length)
                .filter(c -> first[c] != last[c])
                .count();
        List<double[]> points = List.of(new double[0]);
        for (int c = 0; c < first.length; c++) {
            double[] axis =
                    axis(first[c], last[c], steps == null ? (last[c] - first[c]) / USUAL_STEPS[varying] : steps[c]);
            requireFew((double) points.size() * axis.length);
            List<double[]> longer = new ArrayList<>();
            for (double[] point : points) {
                for (double value : axis) {
                    longer.add(DoubleStream.concat(Arrays.stream(point), DoubleStream.of(value))
                            .toArray());
                }
            }
            points = longer;
        }
        return points;
    }

    private static double[] axis(double from, double to, double step) {
        if (from > to) {
            throw ApiException.unusable("'from' (" + from + ") lies above 'to' (" + to + ").");
        }
        if (from == to) {
            return new double[] {from};
        }
        if (!(step > 0) || Double.isInfinite(step)) {
            throw ApiException.unusable("'step' must be positive and finite, not " + step + ".");
        }
        // A last step that falls short of the end by rounding alone is the end.
        double steps = Math.max(1, Math.ceil((to - from) / step - 1e-9));
        requireFew(steps + 1);
        // Decimal arithmetic, so that steps of 0.1 reach 0.3 and not 0.30000000000000004.
        BigDecimal start = BigDecimal.valueOf(from);
        BigDecimal stride = BigDecimal.valueOf(step);
        return IntStream.rangeClosed(0, (int) steps)
                .mapToDouble(i -> i == steps
                        ? to
                        : start.add(stride.multiply(BigDecimal.valueOf(i))).doubleValue())
                .toArray();
    }

    private static void requireFew(double points) {
        if (points > MOST_POINTS) {
            throw ApiException.unusable("That is more than " + MOST_POINTS + " points. Choose a larger 'step'.");
        }
    }
}

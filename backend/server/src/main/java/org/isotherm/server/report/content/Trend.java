package org.isotherm.server.report.content;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.regression.TrendEstimate;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * The change per year of an output's temperature-corrected values, in its unit, with a 95% interval that allows for
 * autocorrelation. It is fitted to the points of a {@link Curve}, so its cost does not grow with the rows.
 *
 * @param line the trend as it runs through the deviations; null with several models, or one that expects a trend
 */
public record Trend(
        double perYear,
        double lower,
        double upper,
        @Nullable Line line) {
    public static final int FEWEST_DAYS = 14;
    public static final int FEWEST_POINTS = 12;
    private static final double YEAR = 365.25 * Micros.DAY;

    /** From one time and value to another. */
    public record Line(long from, double first, long to, double last) {}

    /**
     * The deviations from one model. Each part has a level of its own, so that a change of model makes no trend.
     *
     * @param expectedPerYear the trend that the model expects, which the deviations therefore lack
     */
    record Part(List<Curve.Point> deviations, double expectedPerYear) {
        double middle() {
            return deviations.stream().mapToDouble(Curve.Point::time).sum() / deviations.size();
        }

        double level() {
            return deviations.stream().mapToDouble(Curve.Point::mean).sum() / deviations.size();
        }

        Line line(double perYear) {
            long from = deviations.get(0).time();
            long to = deviations.get(deviations.size() - 1).time();
            double first = level() + perYear * (from - middle()) / YEAR;
            return new Line(from, first, to, first + perYear * (to - from) / YEAR);
        }
    }

    /** Whether the interval leaves out zero. */
    public boolean clear() {
        return lower > 0 || upper < 0;
    }

    static @Nullable Trend of(List<Part> all) {
        List<Part> parts =
                all.stream().filter(part -> part.deviations.size() > 1).toList();
        List<double[]> centred = new ArrayList<>();
        long span = 0;
        for (Part part : parts) {
            List<Curve.Point> points = part.deviations;
            span += points.get(points.size() - 1).time() - points.get(0).time();
            double time = part.middle();
            double level = part.level();
            for (Curve.Point point : points) {
                double years = (point.time() - time) / YEAR;
                centred.add(new double[] {years, point.mean() - level + part.expectedPerYear * years});
            }
        }
        if (centred.size() < FEWEST_POINTS || span < FEWEST_DAYS * Micros.DAY) {
            return null;
        }
        double[] years = centred.stream().mapToDouble(pair -> pair[0]).toArray();
        Report.Trend found = TrendEstimate.of(
                "", years, years, centred.stream().mapToDouble(pair -> pair[1]).toArray());
        return found == null || found.lower() == null || found.upper() == null
                ? null
                : new Trend(
                        found.perYear(),
                        found.lower(),
                        found.upper(),
                        parts.size() == 1 && parts.get(0).expectedPerYear == 0
                                ? parts.get(0).line(found.perYear())
                                : null);
    }
}

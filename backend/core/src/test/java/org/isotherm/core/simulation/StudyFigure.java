package org.isotherm.core.simulation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** Draws the simulation study as SVG: a column for each bandwidth, and rows for correlations and variances. */
final class StudyFigure {
    private static final int WIDTH = 170;
    private static final int HEIGHT = 130;
    private static final int GAP = 16;
    private static final int LEFT = 62;
    private static final int TOP = 56;
    /** From the palette of Okabe and Ito, which colour-blind readers can tell apart. */
    private static final Map<Shape, String> COLOURS = Map.of(
            Shape.CONSTANT, "#e69f00", Shape.LINEAR, "#0072b2", Shape.LOGISTIC, "#009e73", Shape.VARIANCE, "#cc79a7");

    private static final List<Scale> SCALES = List.of(
            new Scale("Correlation", -1, 1, 0.5, List.of(Shape.CONSTANT, Shape.LINEAR, Shape.LOGISTIC)),
            new Scale("Variance", 0, 4, 1, List.of(Shape.VARIANCE)));

    private final StringBuilder svg = new StringBuilder();

    private StudyFigure() {}

    /** {@code bySize} has a list for each n, with runs for each of the titles. */
    static String of(List<String> titles, List<List<StudyRuns>> bySize) {
        StudyFigure figure = new StudyFigure();
        int rows = SCALES.size() * bySize.size();
        int width = LEFT + titles.size() * (WIDTH + GAP);
        int bottom = TOP + rows * (HEIGHT + GAP);
        figure.add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' font-size='12'"
                        + " text-anchor='middle'>",
                width, bottom + 28);
        figure.add("<title>Estimated correlations and variances of simulated outputs against temperature</title>");
        figure.add("<rect width='100%%' height='100%%' fill='white'/>");
        figure.legend();
        for (int column = 0; column < titles.size(); column++) {
            int left = LEFT + column * (WIDTH + GAP);
            figure.add(
                    "<text x='%d' y='%d' font-weight='bold'>%s</text>", left + WIDTH / 2, TOP - 8, titles.get(column));
            for (int z = -5; z <= 20; z += 5) {
                figure.add("<text x='%.1f' y='%d'>%d</text>", left + x(z), bottom - 1, z);
            }
            for (int row = 0; row < rows; row++) {
                figure.add("<g transform='translate(%d %d)'>", left, TOP + row * (HEIGHT + GAP));
                figure.panel(
                        SCALES.get(row / bySize.size()),
                        bySize.get(row % bySize.size()).get(column),
                        column == 0);
                figure.add("</g>");
            }
        }
        figure.add("<text x='%d' y='%d'>Temperature (°C)</text>", (LEFT + width) / 2, bottom + 19);
        return figure.svg + "</svg>\n";
    }

    private void legend() {
        for (Shape shape : Shape.values()) {
            int left = LEFT + 100 * List.of(Shape.values()).indexOf(shape);
            add("<rect x='%d' y='10' width='16' height='12' fill='%s' opacity='0.6'/>", left, COLOURS.get(shape));
            add(
                    "<text x='%d' y='20' text-anchor='start'>%s</text>",
                    left + 21, shape.name().toLowerCase(Locale.ROOT));
        }
        add(
                "<text x='%d' y='20' text-anchor='start'>Shaded: 90%% of the simulated runs. Black: the truth.</text>",
                LEFT + 420);
    }

    private void panel(Scale scale, StudyRuns runs, boolean labelled) {
        for (double tick = scale.min(); tick <= scale.max(); tick += scale.step()) {
            add("<path d='M0 %.1fh%d' stroke='#ddd'/>", scale.y(tick), WIDTH);
            if (labelled) {
                add("<text x='-5' y='%.1f' text-anchor='end'>%.1f</text>", scale.y(tick) + 4, tick);
            }
        }
        if (labelled) {
            add(
                    "<text transform='translate(-42 %d) rotate(-90)'>%s, n = %d</text>",
                    HEIGHT / 2, scale.name(), runs.n());
        }
        for (Shape shape : scale.shapes()) {
            add(
                    "<polygon points='%s%s' fill='%s' opacity='0.6'/>",
                    points(scale, z -> StudyRuns.quantile(runs.estimates(shape, z), 0.05), false),
                    points(scale, z -> StudyRuns.quantile(runs.estimates(shape, z), 0.95), true),
                    COLOURS.get(shape));
            add("<polyline points='%s' fill='none' stroke='black'/>", points(scale, shape::at, false));
        }
        add("<rect width='%d' height='%d' fill='none' stroke='#888'/>", WIDTH, HEIGHT);
    }

    private static String points(Scale scale, DoubleUnaryOperator curve, boolean backwards) {
        StringBuilder points = new StringBuilder();
        double[] all = StudyRuns.TEMPERATURES;
        for (int i = 0; i < all.length; i++) {
            double z = all[backwards ? all.length - 1 - i : i];
            points.append(String.format(Locale.ROOT, "%.0f,%.1f ", x(z), scale.y(curve.applyAsDouble(z))));
        }
        return points.toString();
    }

    private static double x(double z) {
        return (z + 5) / 25 * WIDTH;
    }

    private void add(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    private record Scale(String name, double min, double max, double step, List<Shape> shapes) {
        double y(double value) {
            return HEIGHT * (max - Math.max(min, Math.min(max, value))) / (max - min);
        }
    }
}

package org.isotherm.server.report.pdf;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isotherm.server.report.content.Curve;

/** The upright axis of a plot. A logarithmic one has the logarithms of its ends. */
record ValueAxis(double low, double high, boolean logarithmic) {
    /** How far beyond the bulk of the values, in its own heights, the axis follows a spike. */
    private static final double REACH = 3;

    private static final double BULK = 0.01;
    private static final int MOST_DECADES = 8;

    record Tick(double value, String label) {}

    /** Holds the curves but for their wildest values, so that a single spike does not flatten the rest. */
    static ValueAxis around(List<Curve> curves) {
        List<Curve.Point> points =
                curves.stream().flatMap(curve -> curve.points().stream()).toList();
        double[] lows = points.stream().mapToDouble(Curve.Point::min).sorted().toArray();
        double[] highs = points.stream().mapToDouble(Curve.Point::max).sorted().toArray();
        int wild = (int) (BULK * lows.length);
        int last = highs.length - 1;
        double reach = REACH * (highs[last - wild] - lows[wild]);
        double low = Math.max(lows[0], lows[wild] - reach);
        double high = Math.min(highs[last], highs[last - wild] + reach);
        double margin = Math.max(0.06 * (high - low), 1e-9 * Math.abs(high));
        margin = margin > 0 ? margin : 1;
        return new ValueAxis(low - margin, high + margin, false);
    }

    /** Whole decades that hold the limit, with room on both sides of it. */
    static ValueAxis decades(Curve statistic, Curve limit) {
        double at = Math.log10(limit.mean());
        double least =
                statistic.points().stream().mapToDouble(Curve.Point::min).min().orElseThrow();
        double most =
                statistic.points().stream().mapToDouble(Curve.Point::max).max().orElseThrow();
        double low = Math.floor(Math.max(at - 2, Math.min(at - 0.5, Math.log10(Math.max(least, Double.MIN_VALUE)))));
        double high = Math.ceil(Math.max(at + 0.2, Math.log10(Math.max(most, Double.MIN_VALUE))));
        return new ValueAxis(low, Math.min(high, low + MOST_DECADES), true);
    }

    /** From 0 at the bottom to 1 at the top, and less or more beyond them. */
    double share(double value) {
        double share = ((logarithmic ? Math.log10(Math.max(value, Double.MIN_VALUE)) : value) - low) / (high - low);
        return Double.isNaN(share) ? 0 : Math.max(-1, Math.min(2, share));
    }

    List<Tick> ticks(int most) {
        if (logarithmic) {
            return IntStream.rangeClosed((int) low, (int) high)
                    .mapToObj(power -> new Tick(Math.pow(10, power), Wording.number(Math.pow(10, power), 1)))
                    .toList();
        }
        double least = (high - low) / most;
        if (!Double.isFinite(least)) {
            return List.of();
        }
        int power = (int) Math.floor(Math.log10(least));
        double step = DoubleStream.of(1, 2, 5, 10)
                .map(factor -> factor * Math.pow(10, power))
                .filter(each -> each >= least)
                .findFirst()
                .orElse(least);
        int decimals = Math.max(0, -(int) Math.floor(Math.log10(step) + 1e-9));
        double size = Math.max(Math.abs(low), Math.abs(high));
        int digits = (int) (Math.floor(Math.log10(size)) - Math.floor(Math.log10(step) + 1e-9));
        return LongStream.rangeClosed((long) Math.ceil(low / step), (long) Math.floor(high / step))
                .mapToObj(index -> new Tick(
                        index * step,
                        size < 1e-5 || size >= 1e8
                                ? String.format(Locale.ENGLISH, "%." + Math.max(0, digits) + "e", index * step)
                                        .replace('-', '−')
                                : Wording.fixed(index * step, decimals)))
                .toList();
    }
}

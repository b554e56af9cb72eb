package org.isotherm.core.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.surface.Frame;
import org.isotherm.core.surface.MeanEstimator;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;

/** Chooses the lattices on which rows are summed, and the candidate bandwidths, from the confounders' spreads. */
public record Grid(List<Spread> spreads) {
    /** The narrowest candidate is the span halved this often. */
    private static final int HALVINGS = 7;

    /** With several confounders, a candidate may cut their box into at most this many cells of one bandwidth. */
    private static final int CELLS = 4096;

    /** The same while lags and scales are compared, which takes many more fits. */
    private static final int CELLS_IN_SEARCH = 512;

    public List<Range> plausible() {
        return spreads.stream().map(Spread::plausible).toList();
    }

    /** The lattice for settings that leave nothing to tune. */
    public Lattice lattice(FitSettings settings, Resolution resolution) {
        return lattice(settings, Surface.smallestBandwidth(settings), resolution);
    }

    /** The lattice for the given bandwidths and for candidates. */
    Lattice lattice(FitSettings settings, double[] candidates) {
        boolean tunesKernel = settings.covariance().open()
                || (settings.mean().open() && settings.mean().method().usesKernel());
        double given = Surface.smallestBandwidth(settings);
        return lattice(settings, tunesKernel ? Math.min(given, candidates[0]) : given, Resolution.ROUGH);
    }

    /**
     * Bandwidths in equal ratios up to the confounders' span, and then infinity. None leaves fewer than two rows to a
     * bandwidth: such a mean runs through its rows, may still win by chance, and leaves no residuals for a covariance.
     */
    double[] candidates(FitSettings settings, long rows, boolean quick) {
        double[] scales = Frame.scales(settings);
        double span = IntStream.range(0, scales.length)
                .mapToDouble(c -> spreads.get(c).span() / scales[c])
                .max()
                .orElseThrow();
        DoubleStream exponents = quick
                ? IntStream.range(1 - HALVINGS, 0).asDoubleStream()
                : IntStream.rangeClosed(-2 * HALVINGS, 0).mapToDouble(step -> step / 2.0);
        DoubleStream finite = exponents
                .map(exponent -> span * Math.pow(2, exponent))
                .filter(bandwidth -> cells(bandwidth, scales, 4) <= 1.05 * (quick ? CELLS_IN_SEARCH : CELLS))
                .filter(bandwidth -> 2 * cells(bandwidth, scales, 1) <= rows)
                .map(Grid::rounded);
        return DoubleStream.concat(finite, DoubleStream.of(Double.POSITIVE_INFINITY))
                .toArray();
    }

    /** The cells of one bandwidth in the confounders' box. However wide its kernel, each side counts {@code least}. */
    private double cells(double bandwidth, double[] scales, int least) {
        return IntStream.range(0, scales.length)
                .mapToDouble(c -> Math.max(least, spreads.get(c).span() / scales[c] / bandwidth))
                .reduce(1, (a, b) -> a * b);
    }

    /** Rounds to three significant digits, as a user would type a value. */
    static double rounded(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
    }

    private Lattice lattice(FitSettings settings, double bandwidth, Resolution resolution) {
        int d = spreads.size();
        double[] scales = Frame.scales(settings);
        int leastNodes = MeanEstimator.of(settings.mean().method())
                .leastNodes(resolution, d, settings.outputs().size());
        double[] origin = new double[d];
        double[] spacing = new double[d];
        for (int c = 0; c < d; c++) {
            Spread spread = spreads.get(c);
            double narrowest = spread.plausible().width() / (d == 1 ? 1e6 : 1e5);
            if (bandwidth * scales[c] < narrowest) {
                throw new UnusableInputException(
                        "The bandwidth " + bandwidth * scales[c] + " is too small for the range of '"
                                + settings.confounders().get(c).channel() + "'. It must be at least "
                                + rounded(1.01 * narrowest) + ".");
            }
            origin[c] = spread.plausible().min();
            spacing[c] = Math.min(bandwidth * scales[c] / resolution.sums(d), spread.span() / leastNodes);
        }
        return new Lattice(origin, spacing);
    }
}

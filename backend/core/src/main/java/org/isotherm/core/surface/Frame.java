package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * The box that some rows' confounders fill, and how kernels are laid over it.
 *
 * @param extents the box's sides, which are positive even where the rows have one value only
 * @param scales each confounder's bandwidth as a multiple of the first one's
 */
public record Frame(double[] least, double[] greatest, double[] extents, double[] scales, Resolution resolution) {
    /** Table nodes beyond each end of the box, for the stencils and for the spread of the outermost sums. */
    private static final int MARGIN = 8;

    public static Frame of(NodeSums sums, double[] scales, Resolution resolution) {
        Moments total = sums.total();
        double[] extents = new double[scales.length];
        Arrays.setAll(
                extents,
                c -> Math.max(
                        total.greatest()[c] - total.least()[c], sums.lattice().spacing(c)));
        return new Frame(total.least(), total.greatest(), extents, scales, resolution);
    }

    /** The scales of settings that have none left to tune. */
    public static double[] scales(FitSettings settings) {
        return settings.confounders().stream()
                .mapToDouble(confounder -> Objects.requireNonNullElse(confounder.scale(), 1.0))
                .toArray();
    }

    static Frame read(Decoder in, double[] scales) {
        int d = scales.length;
        Frame frame = new Frame(in.doubles(d), in.doubles(d), in.positives(d), scales, Resolution.FINE);
        for (int c = 0; c < d; c++) {
            double width = frame.greatest[c] - frame.least[c];
            Decoder.require(
                    width > 0 && width <= frame.extents[c] && frame.extents[c] < 1e101,
                    "a confounder's range is impossible");
        }
        return frame;
    }

    void write(Encoder out) {
        Stream.of(least, greatest, extents).forEach(out::putDoubles);
    }

    public int dimensions() {
        return scales.length;
    }

    /** Whether the box holds all of another one. */
    public boolean holds(double[] from, double[] to) {
        for (int c = 0; c < from.length; c++) {
            if (from[c] < least[c] || to[c] > greatest[c]) {
                return false;
            }
        }
        return true;
    }

    /** Whether a kernel is at least as wide as the box, along every side. */
    boolean coveredBy(double bandwidth) {
        return IntStream.range(0, scales.length).allMatch(c -> bandwidth * scales[c] >= extents[c]);
    }

    /** The nodes at which to tabulate what a kernel of this bandwidth has smoothed. */
    Lattice tableLattice(double bandwidth, int perBandwidth) {
        int d = dimensions();
        double[] spacing = new double[d];
        double[] origin = new double[d];
        for (int c = 0; c < d; c++) {
            spacing[c] = bandwidth == Double.POSITIVE_INFINITY
                    ? extents[c]
                    : Math.min(bandwidth * scales[c], extents[c]) / perBandwidth;
            origin[c] = least[c] - MARGIN * spacing[c];
        }
        return new Lattice(origin, spacing);
    }
}

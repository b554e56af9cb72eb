package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.jspecify.annotations.Nullable;

/** The local-linear and the kernel mean, with a bandwidth for each output. The constant mean is the infinite kernel. */
final class KernelMean implements MeanFunction {
    /** Up to this leverage, the tables are accurate enough for leaving a row out. */
    private static final double TABULATED_LEVERAGE = 0.1;

    /** Beyond this leverage, what the other rows add is lost in the error of the sums. */
    private static final double MAX_LEVERAGE = 0.98;

    private final Frame frame;
    private final double[] centre;
    private final double[] deviations;
    private final List<Part> parts = new ArrayList<>();
    /** With one confounder a single table of all outputs is the quickest; with several, a table for each bandwidth. */
    private final @Nullable LatticeTable line;

    private record Part(Sharing sharing, LocalFit fit, Smoother smoother, LatticeTable table) {}

    private KernelMean(
            Frame frame,
            boolean linear,
            double[] bandwidths,
            double[] centre,
            double[] deviations,
            Function<LocalFit, NodeValues> sums) {
        this.frame = frame;
        this.centre = centre;
        this.deviations = deviations;
        for (Sharing sharing : Sharing.of(bandwidths)) {
            LocalFit fit = new LocalFit(linear ? frame.dimensions() : 0, centre, deviations, sharing.entries());
            Smoother smoother = new Smoother(sums.apply(fit), sharing.bandwidth(), frame);
            LatticeTable table = LatticeTable.ofMean(
                    frame, sharing.bandwidth(), sharing.entries().length + 1, z -> fit.at(smoother, frame.scales(), z));
            parts.add(new Part(sharing, fit, smoother, table));
        }
        line = frame.dimensions() > 1
                ? null
                : LatticeTable.ofMean(frame, parts.get(0).sharing().bandwidth(), bandwidths.length, z -> {
                    double[] mean = new double[bandwidths.length];
                    parts.forEach(part ->
                            part.sharing().scatter(part.fit().at(part.smoother(), frame.scales(), z), mean));
                    return mean;
                });
    }

    static KernelMean fit(NodeSums sums, Frame frame, boolean linear, double[] bandwidths) {
        Moments total = sums.total();
        double[] deviations = new double[frame.dimensions()];
        Arrays.setAll(deviations, c -> LocalFit.deviation(total.product(c, c), total.weight(), frame.extents()[c]));
        return new KernelMean(
                frame, linear, bandwidths, total.mean(), deviations, fit -> NodeValues.of(sums, fit::sums));
    }

    static KernelMean read(Decoder in, Frame frame, boolean linear, double[] bandwidths) {
        int d = frame.dimensions();
        return new KernelMean(
                frame,
                linear,
                bandwidths,
                in.doubles(d + bandwidths.length),
                in.positives(d),
                fit -> NodeValues.read(in, d, fit.width()));
    }

    @Override
    public void write(Encoder out) {
        out.putDoubles(centre);
        out.putDoubles(deviations);
        parts.forEach(part -> part.smoother().nodes().write(out));
    }

    @Override
    public void at(double[] z, double[] result) {
        if (line != null) {
            line.at(z, result);
            return;
        }
        for (Part part : parts) {
            part.sharing().scatter(tabulated(part, z), result);
        }
    }

    /** The table behind {@link #at}, if there is one confounder. */
    @Nullable
    LatticeTable line() {
        return line;
    }

    @Override
    public boolean without(double[] z, double[] outputs, double[] result) {
        boolean alone = false;
        for (Part part : parts) {
            int[] entries = part.sharing().entries();
            double[] local = tabulated(part, z);
            Smoother smoother = part.smoother();
            // The leverage of an infinite kernel's plane is curved, which its table of two nodes cannot follow.
            if (local[entries.length] > TABULATED_LEVERAGE || smoother.infinite()) {
                local = part.fit().at(smoother, frame.scales(), z);
            }
            while (local[entries.length] > MAX_LEVERAGE && !smoother.infinite()) {
                alone = true;
                smoother = smoother.wider();
                local = part.fit().at(smoother, frame.scales(), z);
            }
            double kept = 1 - Math.min(local[entries.length], MAX_LEVERAGE);
            for (int i = 0; i < entries.length; i++) {
                double value = outputs[entries[i]];
                result[entries[i]] = Double.isNaN(value) ? local[i] : value - (value - local[i]) / kept;
            }
        }
        return alone;
    }

    @Override
    public long sizeInBytes() {
        long bytes = line == null ? 0 : line.sizeInBytes(frame, centre.length);
        for (Part part : parts) {
            bytes += part.smoother().nodes().sizeInBytes();
            bytes += line == null
                    ? part.table().sizeInBytes(frame, part.sharing().entries().length)
                    : 0;
        }
        return bytes;
    }

    private static double[] tabulated(Part part, double[] z) {
        double[] local = new double[part.sharing().entries().length + 1];
        part.table().at(z, local);
        return local;
    }
}

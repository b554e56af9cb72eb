package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.Range;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.jspecify.annotations.Nullable;

/**
 * A mean and a covariance over the confounders. It holds node sums, and tabulates the mean and the covariance's
 * Cholesky factor from them as rows ask for them. Every distance, contribution and component comes from those two
 * tables, so they all agree with each other. Any number of threads may share it, each with a {@link Probe} of its own.
 *
 * <p>A surface that is given {@link DayWeights} has two safeguards: its covariance borrows where days are few, and its mean
 * is continued beyond the range by an {@link Extrapolation}.
 */
public final class Surface {
    final Frame frame;
    final int outputs;
    final Support support;
    final SupportedMean mean;
    final CovarianceFunction covariance;
    final LatticeTable factors;
    final LatticeTable blockedFactors;
    final LatticeTable weights;
    final Rotations rotations;
    final @Nullable Extrapolation extrapolation;
    private final @Nullable Safeguards safeguards;

    private record Safeguards(Extrapolation extrapolation, DayWeights days) {}

    private Surface(
            Frame frame,
            int outputs,
            Support support,
            MeanFunction mean,
            CovarianceFunction plain,
            @Nullable Safeguards safeguards) {
        this.frame = frame;
        this.outputs = outputs;
        this.support = support;
        this.safeguards = safeguards;
        extrapolation = safeguards == null ? null : safeguards.extrapolation();
        this.mean = new SupportedMean(mean, support, extrapolation, frame.dimensions(), outputs);
        CovarianceFunction covariance = safeguards == null ? plain : plain.counting(safeguards.days(), frame);
        this.covariance = covariance;
        double bandwidth = covariance.narrowest().bandwidth();
        LatticeTable table = new LatticeTable(frame, bandwidth, z -> {
            CovarianceFunction.Local local = covariance.at(z);
            return new LatticeTable.Value(local.factor(), local.repaired());
        });
        factors = table;
        blockedFactors = table.ofCells((low, high) -> BlockedFactor.of(low, high, outputs));
        weights = new LatticeTable(frame, bandwidth, z -> {
            Smoother.Sum sum = covariance.narrowest().weights(z);
            return new LatticeTable.Value(new double[] {sum.weight(), sum.effectiveRows()}, false);
        });
        rotations = new Rotations(this, bandwidth);
    }

    /**
     * A model's surface, from the sums of all reference rows on a lattice that resolves its bandwidths finely.
     *
     * @param days turns the safeguards on
     * @param checkpoint is run often, and may throw to stop the work
     * @throws UnusableInputException if the outputs or their residuals have no regular covariance
     */
    public static Surface fit(NodeSums sums, FitSettings settings, @Nullable DayWeights days, Runnable checkpoint) {
        Degeneracy.checkOutputs(sums.total(), settings.outputs());
        Degeneracy.checkConfounders(sums.total(), settings.confounders());
        return fit(sums, settings, days, Resolution.FINE, checkpoint, overall -> {
            Degeneracy.checkResiduals(overall, sums.total(), settings.outputs());
            return overall;
        });
    }

    /** A rough surface of a part of the reference rows, of which {@code all} are the moments. */
    public static Surface ofPart(
            NodeSums sums, FitSettings settings, Moments all, @Nullable DayWeights days, Runnable checkpoint) {
        return fit(sums, settings, days, Resolution.ROUGH, checkpoint, overall -> Degeneracy.regular(overall, all));
    }

    private static Surface fit(
            NodeSums sums,
            FitSettings settings,
            @Nullable DayWeights days,
            Resolution resolution,
            Runnable checkpoint,
            UnaryOperator<double[]> vet) {
        int p = sums.outputs();
        Frame frame = Frame.of(sums, Frame.scales(settings), resolution);
        MeanEstimator estimator = MeanEstimator.of(settings.mean().method());
        double[] parameters = settings.mean().parameters(p);
        MeanFunction mean = estimator.fit(sums, frame, parameters);
        NodeValues products = Residuals.products(sums, mean, checkpoint);
        double[] bandwidths = CovarianceFunction.bandwidths(settings.covariance(), p);
        return new Surface(
                frame,
                p,
                Support.of(sums, frame, smallestBandwidth(settings)),
                mean,
                CovarianceFunction.fit(products, frame, p, bandwidths, vet.apply(products.mean())),
                days == null ? null : new Safeguards(Extrapolation.fit(sums, frame, estimator, parameters), days));
    }

    /** Reads what {@link #write} wrote of a fine surface with these settings. */
    public static Surface read(Decoder in, FitSettings settings, boolean safeguarded) {
        int p = settings.outputs().size();
        Frame frame = Frame.read(in, Frame.scales(settings));
        double smallest = smallestBandwidth(settings);
        for (int c = 0; c < frame.dimensions(); c++) {
            Decoder.require(frame.extents()[c] / frame.scales()[c] / smallest < 1e7, "a bandwidth is absurdly small");
        }
        return new Surface(
                frame,
                p,
                Support.read(in, frame, smallest),
                MeanEstimator.of(settings.mean().method())
                        .read(in, frame, settings.mean().parameters(p)),
                CovarianceFunction.read(in, frame, p, CovarianceFunction.bandwidths(settings.covariance(), p)),
                safeguarded
                        ? new Safeguards(Extrapolation.read(in, frame, p), DayWeights.read(in, frame.dimensions()))
                        : null);
    }

    /** The days that it was fitted with; null without safeguards. */
    public @Nullable DayWeights days() {
        return safeguards == null ? null : safeguards.days();
    }

    public void write(Encoder out) {
        frame.write(out);
        support.write(out);
        mean.function().write(out);
        covariance.write(out);
        if (safeguards != null) {
            safeguards.extrapolation().write(out);
            safeguards.days().write(out);
        }
    }

    /** The smallest of the mean's and the covariance's bandwidths that the settings give; infinite if there is none. */
    public static double smallestBandwidth(FitSettings settings) {
        int p = settings.outputs().size();
        DoubleStream means = Arrays.stream(settings.mean().parameters(p))
                .map(MeanEstimator.of(settings.mean().method())::bandwidth);
        return DoubleStream.concat(means, Arrays.stream(CovarianceFunction.bandwidths(settings.covariance(), p)))
                .min()
                .orElseThrow();
    }

    public Frame frame() {
        return frame;
    }

    public SupportedMean mean() {
        return mean;
    }

    public Probe probe() {
        return new Probe(this);
    }

    /** Null with several confounders. */
    public @Nullable QuickDistances quickDistances() {
        return frame.dimensions() == 1 ? new QuickDistances(this) : null;
    }

    /** Whether rows lie near a point, so that its estimates are not extrapolated. */
    public boolean supports(double[] z) {
        return !support.place(z, new Placement(z.length));
    }

    /** The gaps along a single confounder; none for several. */
    public List<Range> gaps() {
        return support.gaps();
    }

    /** (Σw)² / Σw² at a supported point. */
    public double effectiveRows(double... z) {
        return covariance.narrowest().weights(z).effectiveRows();
    }

    /** Whether too few rows, or with safeguards too few days, lie near a supported point, so that the covariance borrows. */
    public boolean thin(double... z) {
        return covariance.thin(z);
    }

    /** Each output's standard deviation around the mean, over all rows. */
    public double[] residualDeviations() {
        double[] deviations = new double[outputs];
        Arrays.setAll(deviations, j -> Math.sqrt(covariance.overall()[Triangle.index(j, j)]));
        return deviations;
    }

    /** About the memory that it takes once rows have visited all of it. */
    public long sizeInBytes() {
        return bytesOfSums() + 3 * factors.sizeInBytes(frame, Triangle.size(outputs));
    }

    /** About the memory that it takes now. The tables of a wide model grow to many times its file as rows visit them. */
    public long bytesNow() {
        return bytesOfSums() + factors.filledBytes() + blockedFactors.filledBytes() + rotations.filledBytes();
    }

    /** At most what scoring so many rows adds to {@link #bytesNow()}. */
    public long growthBy(long rows) {
        int width = Triangle.size(outputs);
        long full = factors.sizeInBytes(frame, width)
                + (frame.dimensions() == 1 ? factors.sizeInBytes(frame, 2 * width) : 0);
        double visited = (double) rows * (1 << (2 * frame.dimensions())) * Double.BYTES * width;
        return (long)
                Math.min(visited, (double) Math.max(0, full - factors.filledBytes() - blockedFactors.filledBytes()));
    }

    private long bytesOfSums() {
        return mean.function().sizeInBytes()
                + covariance.sizeInBytes()
                + (safeguards == null ? 0 : safeguards.days().sizeInBytes());
    }
}

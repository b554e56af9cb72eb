package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.settings.CovarianceSettings;
import org.jspecify.annotations.Nullable;

/**
 * Neumann et al. 2025, Eq. (1), with one bandwidth or with one for each entry, and the repairs that make it a
 * covariance that distances can be trusted with. All matrices are packed {@link Triangle}s.
 */
public final class CovarianceFunction {
    /** With fewer effective rows or days for each output than this, an estimate borrows from a wider kernel. */
    public static final int ROWS_PER_OUTPUT = 3;

    /** The least share of an output's variance that the others must leave unexplained. */
    public static final double SINGULAR = 1e-13;

    private final int outputs;
    private final double[] overall;
    private final double[] overallFactor;
    /** All entries with one bandwidth: the only one, or the median of the pairs'. */
    private final Smoother common;
    /** Empty unless the bandwidths differ; the smallest comes first. */
    private final List<Part> parts = new ArrayList<>();

    /** Null if only rows are counted. */
    private final @Nullable DayCoverage days;

    private record Part(Sharing sharing, Smoother smoother) {}

    /**
     * The estimate at one point.
     *
     * @param raw Eq. (1) as it stands
     * @param factor the Cholesky factor after any repair
     * @param weight the sum of the weights of the smallest bandwidth
     */
    public record Local(double[] raw, double[] factor, double weight, double effectiveRows, boolean repaired) {}

    private CovarianceFunction(
            Frame frame, int outputs, double[] bandwidths, double[] overall, Function<int[], NodeValues> products) {
        this.outputs = outputs;
        days = null;
        this.overall = overall;
        overallFactor = new double[overall.length];
        Decoder.require(
                Triangle.factor(overall, outputs, 0, overallFactor) < 0, "its covariance is not positive definite");
        common = new Smoother(
                products.apply(IntStream.range(0, overall.length).toArray()), Vectors.median(bandwidths), frame);
        List<Sharing> sharings = Sharing.of(bandwidths);
        for (int i = 0; sharings.size() > 1 && i < sharings.size(); i++) {
            Sharing sharing = sharings.get(i);
            parts.add(new Part(sharing, new Smoother(products.apply(sharing.entries()), sharing.bandwidth(), frame)));
        }
    }

    private CovarianceFunction(CovarianceFunction plain, DayCoverage days) {
        outputs = plain.outputs;
        overall = plain.overall;
        overallFactor = plain.overallFactor;
        common = plain.common;
        parts.addAll(plain.parts);
        this.days = days;
    }

    /**
     * Smooths residual products.
     *
     * @param bandwidths one for each entry
     * @param overall a positive definite covariance of all residuals, which is the last resort of a repair
     */
    public static CovarianceFunction fit(
            NodeValues products, Frame frame, int outputs, double[] bandwidths, double[] overall) {
        return new CovarianceFunction(
                frame,
                outputs,
                bandwidths,
                overall,
                entries -> entries.length == overall.length ? products : products.select(entries));
    }

    static CovarianceFunction read(Decoder in, Frame frame, int outputs, double[] bandwidths) {
        return new CovarianceFunction(
                frame,
                outputs,
                bandwidths,
                in.doubles(bandwidths.length),
                entries -> NodeValues.read(in, frame.dimensions(), entries.length));
    }

    /** The bandwidth of each entry. */
    public static double[] bandwidths(CovarianceSettings settings, int outputs) {
        double[] bandwidths = new double[Triangle.size(outputs)];
        for (int j = 0; j < outputs; j++) {
            for (int k = 0; k <= j; k++) {
                bandwidths[Triangle.index(j, k)] = settings.bandwidthOf(j, k);
            }
        }
        return bandwidths;
    }

    /** The same estimate, which also borrows where its rows come from too few days. */
    CovarianceFunction counting(DayWeights weights, Frame frame) {
        return new CovarianceFunction(this, new DayCoverage(weights, frame, outputs));
    }

    void write(Encoder out) {
        out.putDoubles(overall);
        common.nodes().write(out);
        parts.forEach(part -> part.smoother().nodes().write(out));
    }

    double[] overall() {
        return overall;
    }

    boolean pairwise() {
        return !parts.isEmpty();
    }

    Smoother narrowest() {
        return parts.isEmpty() ? common : parts.get(0).smoother();
    }

    long sizeInBytes() {
        return 2 * common.nodes().sizeInBytes()
                + parts.stream()
                        .mapToLong(part -> part.smoother().nodes().sizeInBytes())
                        .sum();
    }

    /** Whether the narrowest kernel has too few rows or days at a point. */
    boolean thin(double[] z) {
        double rows = narrowest().weights(z).effectiveRows();
        return rows < ROWS_PER_OUTPUT * outputs || trust(narrowest(), rows, z) < 1;
    }

    public Local at(double[] z) {
        return at(z, null);
    }

    /** The estimate without one reference row at this very point, given that row's residual products. */
    Local at(double[] z, double @Nullable [] without) {
        Average first = average(common, z, without);
        double trust = trust(common, first.effectiveRows, z);
        double[] repaired = borrow(first, trust, z, without);
        Average narrowest = first;
        double[] raw = first.values;
        boolean changed = trust < 1;
        if (pairwise()) {
            raw = new double[overall.length];
            for (int i = parts.size() - 1; i >= 0; i--) {
                Sharing sharing = parts.get(i).sharing();
                narrowest = average(
                        parts.get(i).smoother(),
                        z,
                        without == null ? null : Vectors.select(without, sharing.entries()));
                sharing.scatter(narrowest.values, raw);
            }
            double[] factor = new double[overall.length];
            boolean lifted = factor(repaired, factor);
            double[] target = lifted ? Triangle.square(factor, outputs) : repaired;
            repaired = new double[overall.length];
            trust = trust(narrowest(), narrowest.effectiveRows, z);
            Vectors.between(target, raw, trust, repaired);
            double blend = PairwiseBlend.share(repaired, factor, outputs);
            Vectors.between(repaired, target, blend, repaired);
            changed = trust < 1 || blend > 0;
        }
        double[] factor = new double[overall.length];
        changed |= factor(repaired, factor);
        return new Local(raw, factor, narrowest.weight, narrowest.effectiveRows, changed);
    }

    /** A weighted mean of products. */
    private record Average(double[] values, double weight, double effectiveRows) {}

    private Average average(Smoother smoother, double[] z, double @Nullable [] without) {
        Smoother.Sum sum = smoother.sum(z);
        double weight = sum.weight();
        double rows = sum.effectiveRows();
        if (without != null && weight < 1.25) {
            // Next to nothing is left, and that is lost in the error of the row's own weight.
            rows = 0;
        } else if (without != null) {
            Vectors.add(sum.values(), -1, without);
            weight--;
            rows = weight * weight / Math.max(sum.squares() - 1, 1e-2);
        }
        return new Average(Vectors.scaled(1 / weight, sum.values()), weight, rows);
    }

    /** The share that a kernel's average gets beside wider kernels: 1 unless its rows or days are too few. */
    private double trust(Smoother smoother, double effectiveRows, double[] z) {
        if (smoother.infinite()) {
            return 1;
        }
        double enough = Math.min(1, effectiveRows / (ROWS_PER_OUTPUT * outputs));
        if (days != null) {
            enough = Math.min(enough, days.at(smoother.bandwidth(), z));
        }
        return enough * enough;
    }

    /** Hands the share that a kernel is not trusted with to the one twice as wide, and so on. */
    private double[] borrow(Average first, double firstTrust, double[] z, double @Nullable [] without) {
        double[] mixed = Vectors.scaled(firstTrust, first.values);
        Smoother smoother = common;
        for (double open = 1 - firstTrust; open > 0; ) {
            smoother = smoother.wider();
            Average next = average(smoother, z, without);
            double trust = trust(smoother, next.effectiveRows, z);
            Vectors.add(mixed, open * trust, next.values);
            open *= 1 - trust;
        }
        return mixed;
    }

    /**
     * Factors a matrix, and says whether it had to be lifted by a share of the overall covariance first. That happens
     * where many rows are still singular, as when a sensor was stuck throughout a stretch of the confounder.
     */
    private boolean factor(double[] matrix, double[] factor) {
        double[] lifted = matrix;
        for (double lift = 1e-4; lift < 1e3; lift *= 100) {
            if (Triangle.factor(lifted, outputs, SINGULAR, factor) < 0 && !collapsed(factor)) {
                return lift > 1e-4;
            }
            lifted = matrix.clone();
            Vectors.add(lifted, lift, overall);
        }
        System.arraycopy(overallFactor, 0, factor, 0, factor.length);
        return true;
    }

    private boolean collapsed(double[] factor) {
        for (int j = 0; j < outputs; j++) {
            if (factor[Triangle.index(j, j)] < 1e-6 * overallFactor[Triangle.index(j, j)]) {
                return true;
            }
        }
        return false;
    }
}

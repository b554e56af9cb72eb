package org.isotherm.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.Internal;
import org.isotherm.core.health.ChannelProfile;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Effects;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;

/**
 * A fitted model. It never changes, and any number of threads may share it. A point is one value of each confounder,
 * after any lag. Estimates at a point have covariates, season and trend at their reference average.
 */
public final class Model {
    private final ModelDescription description;
    private final Surface surface;
    /** The reference rows' plain mean and covariance. Only its copies are worked with. */
    private final Normal marginal;

    private final ModelParts parts;
    private final double[] limits;

    /** For each output, the half-width of its band in standard deviations. */
    private final double[] bandFactors;

    private final ComponentPath plainPath;
    private final ComponentPath standardisedPath;

    Model(ModelDescription description, Surface surface, Normal marginal, ModelParts parts) {
        this.parts = parts;
        this.description = description;
        this.surface = surface;
        this.marginal = marginal;
        int p = description.settings().outputs().size();
        limits = Vectors.scaled(
                description.limit().value(),
                ChiSquare.shares(p, description.limit().falseAlarmRate()));
        bandFactors = bandFactors(description, surface.residualDeviations());
        plainPath = new ComponentPath(surface, ones(p));
        standardisedPath = new ComponentPath(surface, surface.residualDeviations());
    }

    /** For the fitter. Get a model from a fit or from a {@link ModelFile}. */
    public static Model of(ModelDescription description, Surface surface, Moments all) {
        double[] mean = all.outputMean();
        Normal marginal = new Normal(mean.length);
        System.arraycopy(mean, 0, marginal.mean(), 0, mean.length);
        Triangle.factor(Vectors.scaled(1 / all.weight(), all.outputProducts()), mean.length, 0, marginal.factor());
        return new Model(description, surface, marginal, ModelParts.NONE);
    }

    /** For the fitter: this model's description and limits, with the estimates of a part of its rows. */
    public Model withSurface(Surface other) {
        return new Model(description, other, marginal, parts);
    }

    /** For the fitter. */
    @Internal
    public Model withParts(ModelParts other) {
        return new Model(description, surface, marginal, other);
    }

    /** For the fitter. */
    @Internal
    public ModelParts parts() {
        return parts;
    }

    /** The normal quantile, widened for an output by as much as its held-out residuals exceed the fitted ones. */
    private static double[] bandFactors(ModelDescription description, double[] deviations) {
        double quantile = Math.sqrt(ChiSquare.limit(1, description.limit().falseAlarmRate()));
        Report.HeldOut heldOut = description.report().heldOut();
        return IntStream.range(0, deviations.length)
                .mapToDouble(j -> quantile
                        * (heldOut == null
                                ? 1
                                : Math.max(1, heldOut.residualDeviations().get(j) / deviations[j])))
                .toArray();
    }

    /** What each confounder, covariate, the season and the trend add to each output. */
    public Effects effects() {
        return ModelEffects.of(this);
    }

    /** The reference rows that the model was asked to fit, less the outliers and stuck stretches that it left out. */
    public RowRanges fittedRows(RowRanges reference) {
        return reference.without(reference.at(parts.leftOut()).ranges());
    }

    public ModelDescription description() {
        return description;
    }

    /** The settings with every tuned value filled in. */
    public FitSettings settings() {
        return description.settings();
    }

    public List<String> outputs() {
        return settings().outputs();
    }

    /** Each output's mean over the reference rows. */
    public List<Double> referenceMeans() {
        return Vectors.boxed(marginal.mean());
    }

    /** The order in which rows supply their values: the outputs, then each confounder's and covariate's channel once. */
    public List<String> channels() {
        return settings().channels();
    }

    /** For monitors: what is normal for each of the {@link #channels()}. Of an older model only the ranges are known. */
    @Internal
    public List<ChannelProfile> profiles() {
        if (!parts.profiles().isEmpty()) {
            return parts.profiles();
        }
        double[] mean = marginal.mean();
        double[] deviations = marginal.deviations();
        List<String> confounders =
                settings().confounders().stream().map(Confounder::channel).toList();
        Stream<ChannelProfile> ofOutputs = IntStream.range(0, mean.length)
                .mapToObj(j -> new Range(mean[j] - 3 * deviations[j], mean[j] + 3 * deviations[j]))
                .map(usual -> ChannelProfile.cautious(usual, true));
        Stream<ChannelProfile> ofInputs = channels().stream()
                .skip(mean.length)
                .map(channel -> description.reference().ranges().get(confounders.indexOf(channel)))
                .map(usual -> ChannelProfile.cautious(usual, false));
        return Stream.concat(ofOutputs, ofInputs).toList();
    }

    /** The squared distance of outputs, less what terms add to them, from the mean at a point. NaN marks a missing one. */
    public double distance(double[] outputs, double... at) {
        return probe(at).normal().distance(outputs);
    }

    /**
     * The control limit for a row with this many outputs observed, scaled by the ratio of χ² quantiles; NaN for none.
     */
    public double limit(int dof) {
        return limits[dof];
    }

    /** The mean and covariance at a point. */
    public Estimate estimate(double... at) {
        Probe probe = probe(at);
        return Estimate.of(
                at, probe, Triangle.square(probe.normal().factor(), outputs().size()), probe.repaired());
    }

    /**
     * The same before any repair. Its covariance need not be positive definite; {@code repaired} says if it differs.
     */
    public Estimate rawEstimate(double... at) {
        Probe probe = probe(at);
        return probe.repaired() ? Estimate.of(at, probe, probe.rawCovariance(), true) : estimate(at);
    }

    /**
     * The conditional principal components at a point. Each one's sign is continuous along the confounder, except where
     * eigenvalues cross.
     *
     * @param standardize measures each output in standard deviations of all its residuals, not in its own unit
     */
    public PrincipalComponents components(boolean standardize, double... at) {
        ComponentPath path = standardize ? standardisedPath : plainPath;
        return new PrincipalComponents(probe(at).normal(), path.scales(), components -> path.orient(components, at));
    }

    /**
     * The principal components of the reference rows' plain covariance, which ignores the confounders. Covariates,
     * season and trend are taken out first.
     *
     * @param standardize first divides each output by its plain standard deviation
     */
    public PrincipalComponents ordinaryComponents(boolean standardize) {
        double[] scales = standardize ? marginal.deviations() : ones(outputs().size());
        return new PrincipalComponents(marginal.copy(), scales, ComponentPath::orientByLargest);
    }

    /** The map W(z) between outputs and uncorrelated residuals of variance 1. */
    public Whitening whitening(double... at) {
        return new Whitening(probe(at).normal());
    }

    /** A scorer that has seen no row yet. */
    public Scorer scorer() {
        return new Scorer(this);
    }

    /** A scorer that carries on from an earlier one's state. */
    public Scorer scorer(LagState state) {
        Scorer scorer = scorer();
        scorer.restore(state);
        return scorer;
    }

    /** About how much memory the model takes once it has been used, for the weight in a cache. */
    public long sizeInBytes() {
        return surface.sizeInBytes() + parts.sizeInBytes();
    }

    /** About how much memory it takes now. That grows, as rows visit it, from the size of its file to {@link #sizeInBytes}. */
    @Internal
    public long bytesInUse() {
        return surface.bytesNow() + parts.sizeInBytes();
    }

    /** About the most that scoring so many rows adds to {@link #bytesInUse}. */
    @Internal
    public long growthBy(long rows) {
        return surface.growthBy(rows);
    }

    Surface surface() {
        return surface;
    }

    double bandFactor(int output) {
        return bandFactors[output];
    }

    Normal marginal() {
        return marginal;
    }

    private Probe probe(double[] at) {
        List<Confounder> confounders = settings().confounders();
        if (at.length != confounders.size() || !Arrays.stream(at).allMatch(Double::isFinite)) {
            throw new UnusableInputException("A point needs one finite value for each confounder: "
                    + confounders.stream().map(Confounder::channel).collect(Collectors.joining(", ")) + ".");
        }
        Probe probe = surface.probe();
        probe.moveTo(at);
        return probe;
    }

    private static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }
}

package org.isotherm.core.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.surface.Resolution;
import org.isotherm.core.surface.Surface;

/**
 * A model with the texts that travel with it, and their form as one file, which docs/model-file.md describes.
 *
 * @param metadata any text; the library never looks into it
 * @param entries optional texts by name, which no score depends on; {@code Findings.of} reads those of the analyses
 */
public record ModelFile(Model model, String metadata, Map<String, String> entries) {
    /** The newest format that can be read. */
    public static final int FORMAT_VERSION = Envelope.VERSION;

    public ModelFile {
        entries = Map.copyOf(entries);
    }

    public ModelFile(Model model, String metadata) {
        this(model, metadata, Map.of());
    }

    /**
     * Reads a file and validates all of its model.
     *
     * @throws UnusableInputException if it is no model file, is damaged, or has a newer format
     */
    public static ModelFile read(byte[] file) {
        Envelope envelope = Envelope.open(file);
        ModelDescription description = DescriptionJson.read(envelope.description(), envelope.extended());
        FitSettings settings = description.settings();
        int p = settings.outputs().size();
        Decoder in = new Decoder(envelope.numbers());
        Normal marginal = new Normal(p);
        System.arraycopy(in.doubles(p), 0, marginal.mean(), 0, p);
        System.arraycopy(in.doubles(Triangle.size(p)), 0, marginal.factor(), 0, Triangle.size(p));
        Decoder.require(
                IntStream.range(0, p).allMatch(j -> marginal.factor()[Triangle.index(j, j)] > 0),
                "its plain covariance is singular");
        Surface surface = Surface.read(in, settings, settings.safeguarded());
        ModelParts parts = envelope.extended() ? ModelParts.read(in, description) : ModelParts.NONE;
        in.end();
        for (double[] corner : List.of(surface.frame().least(), surface.frame().greatest())) {
            Normal normal = surface.probe().moveTo(corner);
            Decoder.require(
                    DoubleStream.concat(Arrays.stream(normal.mean()), Arrays.stream(normal.deviations()))
                            .allMatch(Double::isFinite),
                    "its estimates are not finite");
        }
        return new ModelFile(new Model(description, surface, marginal, parts), envelope.metadata(), envelope.entries());
    }

    /** As {@link #read(byte[])}. */
    public static ModelFile read(Path file) throws IOException {
        return read(Files.readAllBytes(file));
    }

    /**
     * Writes the file. With p outputs, d confounders, and triangular matrices packed row by row, its numbers are in order:
     *
     * <ol>
     *   <li>The outputs' plain mean (p) and the Cholesky factor of their covariance.
     *   <li>Each confounder's least value (d), greatest value (d) and extent (d).
     *   <li>The support. One confounder: a count of gaps, and the two edges of each. Several: a count of anchor points,
     *       and each one's d coordinates, in units from the least corner.
     *   <li>A local-linear, kernel or constant mean: the centre (d + p), the confounders' standard deviations (d), and a
     *       node list for each distinct bandwidth, ascending. Its values are the sums of x for the outputs with that
     *       bandwidth, and for a local-linear mean those of z·x, z and z zᵀ, all less the centre.
     *   <li>Or a bilinear or spline mean: the offsets (p), each output's coefficients (3 or 35), and each output's Cholesky
     *       factor of its normal equations.
     *   <li>The covariance of all residuals, and a node list of the sums of residual products at the median bandwidth. If
     *       the entries' bandwidths differ, a node list follows for each distinct one, ascending, with its entries only.
     *   <li>With safeguards: for each confounder, the outputs' slopes below (p) and above (p) its range. Then a count of
     *       days, and for each the days that it stands for, a count of clusters, and each cluster's rows, centre (d) and
     *       standard deviations (d).
     *   <li>With terms: for each covariate, and then each other confounder, the plausible range and a step. For the q
     *       columns: means, standard deviations and correlations; each output's q coefficients; a time, and the inputs'
     *       values and averages then.
     *   <li>With an adaptive chart: a count of memories, each a duration with C, the limit and the drift limit. A count of
     *       levels, each a time and p values.
     *   <li>From version 3 on: a count of the ranges of rows that were left out, each two {@code long} positions among the
     *       chosen rows. Then a count of channel profiles, 0 or one for each channel. Each has four {@code long}: the step,
     *       the gap, and the values and time that make it stuck. The jump, the usual range (2) and the reach follow, and a
     *       count of resting values, 0 or 1, with that value.
     * </ol>
     *
     * <p>A count is an {@code int}, a time or duration a {@code long} of microseconds, and a value a {@code double}.
     *
     * <p>A node list is a lattice's origin (d) and spacing (d), a count, and for each node: a {@code long} key, the rows'
     * weight, the sums of their offsets from the node (d) and of the squared offsets (d), and the values. The key packs
     * the node's indices, the first confounder's foremost, in 40, 31 or 21 bits each for one, two or three confounders.
     * Keys ascend. How the sums are smoothed into estimates is part of the format too: see {@link Resolution}.
     */
    public byte[] toBytes() {
        if (model.surface().frame().resolution() != Resolution.FINE) {
            throw new IllegalStateException("The fit of a fold is too rough to be stored.");
        }
        Encoder out = new Encoder();
        out.putDoubles(model.marginal().mean());
        out.putDoubles(model.marginal().factor());
        model.surface().write(out);
        model.parts().write(out);
        return new Envelope(true, metadata, DescriptionJson.write(model.description()), out.toBytes(), entries)
                .toBytes();
    }

    /** The same file with other metadata, and every number untouched. */
    public static byte[] withMetadata(byte[] file, String metadata) {
        Envelope envelope = Envelope.open(file);
        return new Envelope(
                        envelope.extended(), metadata, envelope.description(), envelope.numbers(), envelope.entries())
                .toBytes();
    }

    /** The same file with other metadata and entries, and every number untouched. */
    public static byte[] withTexts(byte[] file, String metadata, Map<String, String> entries) {
        Envelope envelope = Envelope.open(file);
        return new Envelope(envelope.extended(), metadata, envelope.description(), envelope.numbers(), entries)
                .toBytes();
    }
}

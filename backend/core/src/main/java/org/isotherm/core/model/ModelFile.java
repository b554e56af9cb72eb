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

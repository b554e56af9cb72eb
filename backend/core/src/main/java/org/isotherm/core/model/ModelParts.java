package org.isotherm.core.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.Internal;
import org.isotherm.core.adaptive.AdaptiveLimits;
import org.isotherm.core.health.ChannelProfile;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * For the fitter: what a model holds beside its surface and its description.
 *
 * @param terms null without covariates, season and trend
 * @param adaptive null where the description's limit has none
 * @param leftOut the outliers and stuck rows, numbered from 0 among the chosen reference rows
 * @param profiles one for each channel; none in a model of an earlier release
 */
@Internal
public record ModelParts(
        @Nullable Terms terms, @Nullable AdaptiveLimits adaptive, RowRanges leftOut, List<ChannelProfile> profiles) {
    static final ModelParts NONE = new ModelParts(null, null, new RowRanges(List.of()), List.of());

    public ModelParts withTerms(@Nullable Terms other) {
        return new ModelParts(other, adaptive, leftOut, profiles);
    }

    static ModelParts read(Decoder in, ModelDescription description) {
        FitSettings settings = description.settings();
        Terms terms = settings.hasTerms() ? Terms.read(in, settings) : null;
        AdaptiveLimits adaptive = description.limit().adaptive() == null
                ? null
                : AdaptiveLimits.read(in, settings.outputs().size());
        List<RowRanges.Range> leftOut = new ArrayList<>();
        long end = 0;
        for (int count = in.count(2); count > 0; count--) {
            RowRanges.Range range = new RowRanges.Range(in.getLong(), in.getLong());
            Decoder.require(
                    range.from() >= end && range.to() > range.from(), "the rows that it left out are out of order");
            end = range.to();
            leftOut.add(range);
        }
        int channels = in.count(8);
        Decoder.require(
                channels == settings.channels().size()
                        || (channels == 0 && settings.covariates().isEmpty()),
                "it does not have one profile for each channel");
        List<ChannelProfile> profiles =
                Stream.generate(() -> ChannelProfile.read(in)).limit(channels).toList();
        return new ModelParts(terms, adaptive, new RowRanges(leftOut), profiles);
    }

    void write(Encoder out) {
        if (terms != null) {
            terms.write(out);
        }
        if (adaptive != null) {
            adaptive.write(out);
        }
        out.putInt(leftOut.ranges().size());
        for (RowRanges.Range range : leftOut.ranges()) {
            out.putLong(range.from());
            out.putLong(range.to());
        }
        out.putInt(profiles.size());
        profiles.forEach(profile -> profile.write(out));
    }

    long sizeInBytes() {
        long charts = adaptive == null ? 0 : adaptive.sizeInBytes();
        return (terms == null ? 0 : terms.sizeInBytes())
                + charts
                + 120L * profiles.size()
                + 40L * leftOut.ranges().size();
    }
}

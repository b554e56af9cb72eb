package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.Accumulator;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.testing.Sample;

/** Surfaces of a sample, without a fit around them. */
final class Surfaces {
    private Surfaces() {}

    /** Given bandwidths over the sample's first confounders. */
    static FitSettings settings(Sample sample, int confounders) {
        return sample.paper()
                .withConfounders(Stream.of(
                                Confounder.of("T"),
                                Confounder.of("U").withScale(2.5),
                                Confounder.of("V").withScale(2))
                        .limit(confounders)
                        .toList())
                .withMean(MeanSettings.localLinear(confounders == 1 ? 1.5 : 3))
                .withCovariance(CovarianceSettings.kernel(confounders == 1 ? 0.8 : 2));
    }

    static Surface safeguarded(Sample sample, FitSettings settings) {
        return Surface.fit(sums(sample, settings), settings, days(sample, settings), () -> {});
    }

    static Surface plain(Sample sample, FitSettings settings) {
        return Surface.fit(sums(sample, settings), settings, null, () -> {});
    }

    static DayWeights days(Sample sample, FitSettings settings) {
        long[] day =
                Arrays.stream(sample.times()).map(time -> time / Micros.DAY).toArray();
        return DayWeights.of(
                day, Arrays.copyOf(sample.z(), settings.confounders().size()), sample.rows());
    }

    static NodeSums sums(Sample sample, FitSettings settings) {
        int d = settings.confounders().size();
        double[] origin = new double[d];
        Arrays.fill(origin, -200);
        double[] spacing = Arrays.stream(Frame.scales(settings))
                .map(scale -> scale * Math.min(2, Surface.smallestBandwidth(settings)) / Resolution.FINE.sums(d))
                .toArray();
        Accumulator sums = new Accumulator(new Lattice(origin, spacing), sample.x().length, Partition.WHOLE);
        List<Range> plausible = Collections.nCopies(d, new Range(-200, 200));
        ReferenceRows.of(RowRanges.of(0, sample.rows()), settings, plausible)
                .read(sample.source(), false, Progress.NONE, "", sums::add);
        return sums.finish().get(0);
    }
}

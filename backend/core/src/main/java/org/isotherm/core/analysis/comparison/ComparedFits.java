package org.isotherm.core.analysis.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.isotherm.core.analysis.Comparison;
import org.isotherm.core.analysis.Comparison.CorrectedChart;
import org.isotherm.core.analysis.Comparison.Correction;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.jspecify.annotations.Nullable;

/** Makes the three fits of a {@link Comparison}, scores both periods with each, and says which is preferred. */
public final class ComparedFits {
    private static final int BINS = 40;
    /** The gain in log-likelihood per held-out row below which the simpler correction is preferred. */
    private static final double CLEAR_GAIN = 0.01;

    private ComparedFits() {}

    /** {@code settings} are those of the full correction, with a calibrated limit. */
    public static Comparison compare(
            FitSettings settings, Period reference, Period later, @Nullable Double split, Progress progress) {
        Model full = fit(reference, settings, progress.part(0, 0.3));
        FitSettings meanOnly =
                full.settings().withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT));
        FitSettings none = meanOnly.withMean(MeanSettings.of(MeanSettings.Method.CONSTANT))
                .withCovariates(List.of())
                .withSeason(false)
                .withTrend(false);
        // A simpler fit might not notice an outlier that the full one left out, and would lose by that alone.
        Period sound = new Period(reference.source(), full.fittedRows(reference.rows()));
        List<Model> models = List.of(
                fit(sound, none, progress.part(0.3, 0.4)), fit(sound, meanOnly, progress.part(0.4, 0.55)), full);
        Axis bins = Axis.of(full, 0, BINS);
        double parting = split != null ? split : bins.edge(BINS / 4);
        ComparisonFrame frame = new ComparisonFrame(reference, later);
        List<CorrectionTally> tallies = new ArrayList<>();
        for (Correction correction : Correction.values()) {
            int done = tallies.size();
            CorrectionTally tally = new CorrectionTally(correction, models.get(done), frame, bins, parting);
            tally.score(
                    correction == Correction.FULL ? reference : sound,
                    later,
                    progress.part(0.55 + 0.15 * done, 0.7 + 0.15 * done));
            tallies.add(tally);
        }
        List<CorrectedChart> charts =
                tallies.stream().map(CorrectionTally::chart).toList();
        double best =
                charts.stream().mapToDouble(CorrectedChart::logLikelihood).max().orElseThrow();
        Correction preferred = charts.stream()
                .filter(chart -> !(chart.logLikelihood() < best - CLEAR_GAIN))
                .findFirst()
                .orElseThrow()
                .correction();
        return new Comparison(
                settings.confounders().get(0).channel(),
                parting,
                preferred,
                verdict(preferred, charts),
                frame.buckets(),
                bins.bins(),
                frame.points(),
                charts);
    }

    private static Model fit(Period reference, FitSettings settings, Progress progress) {
        return Fitter.fit(reference.source(), reference.rows(), settings, progress);
    }

    private static String verdict(Correction preferred, List<CorrectedChart> charts) {
        String outcome = switch (preferred) {
            case NONE -> "Neither correction helps on these data.";
            case MEAN -> "Correcting the mean helps, but correcting the covariance as well does not.";
            case FULL -> "The full correction describes held-out rows best.";
        };
        return String.format(
                Locale.ROOT,
                "%s The log-likelihood of a held-out row changes by %+.3f with the mean, and by a further %+.3f with"
                        + " the covariance.",
                outcome,
                charts.get(1).logLikelihood() - charts.get(0).logLikelihood(),
                charts.get(2).logLikelihood() - charts.get(1).logLikelihood());
    }
}

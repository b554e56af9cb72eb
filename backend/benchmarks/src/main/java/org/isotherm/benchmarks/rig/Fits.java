package org.isotherm.benchmarks.rig;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.benchmarks.data.Recording;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;

/** The two fits that are measured, for the library and as requests. */
public final class Fits {
    static final double MEAN_BANDWIDTH = 1;
    static final double COVARIANCE_BANDWIDTH = 1.5;

    private Fits() {}

    /** Everything tuned, and the limit calibrated. */
    public static FitSettings defaults(Recording recording) {
        return FitSettings.of(recording.outputNames(), Recording.CONFOUNDER);
    }

    /** The estimator of Neumann et al. 2025, Eq. (1) and (2), with given bandwidths and the χ² limit. */
    public static FitSettings given(Recording recording) {
        return defaults(recording)
                .withMean(MeanSettings.kernel(MEAN_BANDWIDTH))
                .withCovariance(CovarianceSettings.kernel(COVARIANCE_BANDWIDTH))
                .withLimit(LimitSettings.chiSquare(0.01));
    }

    public static Map<String, Object> defaults(Recording recording, String dataset) {
        return Map.of(
                "name", "benchmark",
                "data", Map.of("dataset", dataset),
                "outputs", recording.outputNames(),
                "confounders", List.of(Map.of("channel", Recording.CONFOUNDER)));
    }

    public static Map<String, Object> given(Recording recording, String dataset) {
        Map<String, Object> request = new HashMap<>(defaults(recording, dataset));
        request.put("mean", Map.of("method", "kernel", "bandwidth", MEAN_BANDWIDTH));
        request.put("covariance", Map.of("method", "kernel", "bandwidth", COVARIANCE_BANDWIDTH));
        request.put("limit", Map.of("method", "chi-square"));
        return request;
    }

    /** Fits all rows. */
    public static Model fit(RowSource source, FitSettings settings) {
        return Fitter.fit(source, RowRanges.all(source), settings, Progress.NONE);
    }

    /** A model's estimates at evenly spaced points of its reference range, both ends included. */
    public static List<Estimate> grid(Model model, int points) {
        var range = model.description().reference().ranges().get(0);
        return IntStream.range(0, points)
                .mapToObj(i -> model.estimate(range.min() + (range.max() - range.min()) * i / (points - 1)))
                .toList();
    }
}

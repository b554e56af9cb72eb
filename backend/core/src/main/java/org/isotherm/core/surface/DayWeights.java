package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.settings.FitSettings;

/**
 * Where each day's rows lie among the confounders, for counting the days behind a kernel estimate. Rows of the same day
 * are not independent: at the warm end of a spring, fifty rows may be five days.
 *
 * <p>The effective number of days at z is (Σ W)² / Σ W², with W a day's summed kernel weight. It is computed from a few
 * thousand clusters of rows, each taken as a Gaussian with its rows' mean and standard deviations.
 */
public final class DayWeights {
    /**
     * A kernel never needs more than this share of all days. Otherwise a short record, or one with many outputs, would
     * have the same covariance everywhere.
     */
    private static final double MAX_SHARE_OF_DAYS = 0.25;

    private final List<Day> days;
    private final double total;

    /** @param count the number of days that this one stands for; above 1 only in a long record */
    record Day(double count, List<Cluster> clusters) {}

    /** Some rows of one day that lie close together. */
    record Cluster(double rows, double[] centre, double[] deviations) {}

    private DayWeights(List<Day> days) {
        this.days = days;
        total = days.stream().mapToDouble(Day::count).sum();
    }

    /**
     * Summarises the first {@code rows} rows of a sample in time order.
     *
     * @param day each row's day, or the number of any other block; ascending
     * @param confounders a column of finite values for each confounder
     */
    public static DayWeights of(long[] day, double[][] confounders, int rows) {
        return new DayWeights(new DayClustering(day, confounders, rows).days());
    }

    static DayWeights read(Decoder in, int dimensions) {
        Day[] days = new Day[in.count(2L + 2L * dimensions)];
        Arrays.setAll(days, day -> {
            double count = readCount(in);
            Cluster[] clusters = new Cluster[in.count(1L + 2L * dimensions)];
            Arrays.setAll(clusters, i -> new Cluster(readCount(in), in.doubles(dimensions), in.doubles(dimensions)));
            Decoder.require(
                    clusters.length > 0
                            && Arrays.stream(clusters)
                                    .flatMapToDouble(cluster -> Arrays.stream(cluster.deviations()))
                                    .allMatch(deviation -> deviation >= 0),
                    "a day's rows are impossible");
            return new Day(count, List.of(clusters));
        });
        return new DayWeights(List.of(days));
    }

    private static double readCount(Decoder in) {
        double count = in.doubles(1)[0];
        Decoder.require(count >= 1 && count <= Integer.MAX_VALUE, "a number of days or rows is impossible");
        return count;
    }

    void write(Encoder out) {
        out.putInt(days.size());
        for (Day day : days) {
            out.putDoubles(day.count());
            out.putInt(day.clusters().size());
            for (Cluster cluster : day.clusters()) {
                out.putDoubles(cluster.rows());
                out.putDoubles(cluster.centre());
                out.putDoubles(cluster.deviations());
            }
        }
    }

    /** Whether too few days lie near a point for the narrowest covariance kernel of settings that are tuned. */
    public boolean thin(FitSettings settings, double[] z) {
        int p = settings.outputs().size();
        double bandwidth = Arrays.stream(CovarianceFunction.bandwidths(settings.covariance(), p))
                .min()
                .orElseThrow();
        return Double.isFinite(bandwidth)
                && kernel(bandwidth, Frame.scales(settings)).effectiveDays(z) < needed(p);
    }

    /** The effective days below which a covariance of this many outputs borrows from a wider kernel. */
    double needed(int outputs) {
        return Math.min(CovarianceFunction.ROWS_PER_OUTPUT * outputs, MAX_SHARE_OF_DAYS * total);
    }

    DayKernel kernel(double bandwidth, double[] scales) {
        return new DayKernel(days, bandwidth, scales);
    }

    long sizeInBytes() {
        return 256L * days.stream().mapToInt(day -> day.clusters().size()).sum();
    }
}

package org.isotherm.core.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.reference.Blocks;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.reference.Survey;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;

/**
 * Simulated hourly rows whose arrays a test may change: outputs x0, x1, … that bend with a temperature T and grow more
 * correlated in the cold, and two more confounders U and V that go with T.
 */
public record Sample(long[] times, double[][] x, double[][] z) {
    /** Monday 6 January 2025. */
    public static final long START = 1_736_121_600_000_000L;

    public static final List<String> CONFOUNDERS = List.of("T", "U", "V");

    public static Sample of(long seed, int rows, int outputs) {
        Random random = new Random(seed);
        Sample sample = new Sample(new long[rows], new double[outputs][rows], new double[3][rows]);
        for (int i = 0; i < rows; i++) {
            double t = 10 + 9 * Math.sin(i / 130.0) + 3 * Math.sin(i * Math.PI / 12) + random.nextGaussian();
            sample.times[i] = START + i * Micros.HOUR;
            sample.z[0][i] = t;
            sample.z[1][i] = 2 * t + 5 * random.nextGaussian();
            sample.z[2][i] = 60 - t + 4 * random.nextGaussian();
            double common = random.nextGaussian() * 2 / (1 + Math.exp((t - 6) / 2));
            for (int j = 0; j < outputs; j++) {
                sample.x[j][i] = j + 0.5 * Math.sin(t / 5 + j) + 0.1 * (random.nextGaussian() + common);
            }
        }
        return sample;
    }

    public int rows() {
        return times.length;
    }

    public List<String> outputs() {
        return IntStream.range(0, x.length).mapToObj(j -> "x" + j).toList();
    }

    public ArrayRowSource source() {
        return source(times);
    }

    public ArrayRowSource untimed() {
        return source(null);
    }

    private ArrayRowSource source(long[] rowTimes) {
        return ArrayRowSource.of(
                Stream.concat(outputs().stream(), CONFOUNDERS.stream()).toList(),
                rowTimes,
                Stream.concat(Arrays.stream(x), Arrays.stream(z)).toArray(double[][]::new));
    }

    /** Everything tuned and calibrated. */
    public FitSettings defaults() {
        return FitSettings.of(outputs(), "T");
    }

    /** The paper's estimators with given bandwidths. */
    public FitSettings paper() {
        return defaults()
                .withMean(MeanSettings.kernel(1))
                .withCovariance(CovarianceSettings.kernel(1.5))
                .withLimit(LimitSettings.chiSquare(0.01));
    }

    public Model fit(FitSettings settings) {
        return Fitter.fit(source(), RowRanges.of(0, rows()), settings, Progress.NONE);
    }

    public Tuning tune(FitSettings settings) {
        return Fitter.tune(source(), RowRanges.of(0, rows()), settings, Progress.NONE);
    }

    /** The blocks that tuning would hold out of these rows. */
    public Blocks tuningBlocks(ReferenceRows rows) {
        var cut = new LocalRunner(source()).run(rows, Survey.pass(rows.settings(), true), Progress.NONE, "");
        return Survey.of(rows.settings(), true, cut.value(), cut.tally()).tuningBlocks();
    }

    public double[] outputs(int row) {
        return Arrays.stream(x).mapToDouble(column -> column[row]).toArray();
    }

    /** A row in the order of a model's channels. */
    public double[] row(Model model, int row) {
        return DoubleStream.concat(
                        Arrays.stream(outputs(row)),
                        model.channels().stream()
                                .skip(x.length)
                                .mapToDouble(channel -> z[CONFOUNDERS.indexOf(channel)][row]))
                .toArray();
    }

    /** Every row's distance. */
    public double[] distances(Model model) {
        double[] d2 = new double[rows()];
        Scoring.score(model, source(), RowRanges.of(0, rows()), false, Progress.NONE, into(d2));
        return d2;
    }

    /** Every row's leave-one-out distance. */
    public double[] leftOutDistances(Model model) {
        double[] d2 = new double[rows()];
        RowRanges all = RowRanges.of(0, rows());
        Scoring.leaveOneOut(model, source(), all, all, true, Progress.NONE, into(d2));
        return d2;
    }

    public static Scoring.Sink into(double[] d2) {
        return (first, block, scores) -> System.arraycopy(scores.d2(), 0, d2, (int) first, scores.rows());
    }

    /** Replaces each value of a column by a function of its row. */
    public static void set(double[] column, IntToDoubleFunction value) {
        Arrays.setAll(column, value);
    }

    public static List<String> warnings(Model model) {
        return model.description().warnings().stream().map(Warning::code).toList();
    }
}

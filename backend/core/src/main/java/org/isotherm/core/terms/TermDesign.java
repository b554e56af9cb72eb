package org.isotherm.core.terms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Columns;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Range;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The columns of B, and their moments over the reference rows. In order: each input's value and its moving averages,
 * the season's sine and cosine of one and of two cycles a year, and the trend's time. The inputs are the covariates, and
 * then those confounders that are no covariates, which only help to estimate a missing covariate.
 */
public final class TermDesign implements Serializable {
    /** The mean Gregorian year, in microseconds. */
    public static final long YEAR = 31_556_952_000_000L;

    private static final long serialVersionUID = 1L;
    private static final int SEASON_COLUMNS = 4;

    /** Added to the correlations' diagonal, since thermometers side by side are all but collinear. */
    private static final double RIDGE = 1e-3;

    /**
     * A channel that the columns are made from.
     *
     * @param plausible the values that are not wild
     * @param step the usual time from one value to the next, in microseconds; 0 if rows need no times
     */
    public record Input(Range plausible, long step) implements Serializable {}

    private final FitSettings settings;
    private final List<Input> inputs;
    private final int[] firstColumns;
    private final double[] means;
    private final double[] deviations;

    /** Packed; empty until the moments are known. */
    private final double[] correlations;

    private transient volatile double @Nullable [] precision;

    private TermDesign(
            FitSettings settings, List<Input> inputs, double[] means, double[] deviations, double[] correlations) {
        this.settings = settings;
        this.inputs = List.copyOf(inputs);
        this.means = means;
        this.deviations = deviations;
        this.correlations = correlations;
        firstColumns = new int[inputs.size() + 1];
        for (int c = 0; c < inputs.size(); c++) {
            firstColumns[c + 1] = firstColumns[c] + 1 + lags(c).length;
        }
    }

    /** A design whose columns are in their own units, and NaN where an input is missing. */
    public static TermDesign unscaled(FitSettings settings, List<Input> inputs) {
        double[] ones = new double[columns(settings)];
        Arrays.fill(ones, 1);
        return new TermDesign(settings, inputs, new double[ones.length], ones, new double[0]);
    }

    /** The inputs' channels. */
    public static List<String> channels(FitSettings settings) {
        Stream<String> confounders = settings.covariates().isEmpty()
                ? Stream.empty()
                : settings.confounders().stream().map(Confounder::channel);
        return Stream.concat(settings.covariates().stream().map(Covariate::channel), confounders)
                .distinct()
                .toList();
    }

    private static int columns(FitSettings settings) {
        return channels(settings).size()
                + settings.covariates().stream()
                        .mapToInt(covariate -> covariate.lagMicros().length)
                        .sum()
                + (settings.season() ? SEASON_COLUMNS : 0)
                + (settings.trend() ? 1 : 0);
    }

    /**
     * The standardised design, from the first {@code rows} of the unscaled one's columns. Correlations come from the
     * rows that have every input, unless those are under a fifth; then a missing value counts as its mean.
     */
    public TermDesign standardised(double[][] columns, int rows) {
        int size = size();
        double[] mean = new double[size];
        double[] deviation = new double[size];
        int[] complete = IntStream.range(0, rows)
                .filter(i -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[i])))
                .toArray();
        int[] used = 5L * complete.length >= rows
                ? complete
                : IntStream.range(0, rows).toArray();
        Columns scaled = new Columns(size, used.length);
        for (int k = 0; k < size; k++) {
            double[] values = Vectors.select(columns[k], used);
            double centre =
                    Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
            Arrays.setAll(values, i -> Double.isNaN(values[i]) ? 0 : values[i] - centre);
            double spread = Math.sqrt(Vectors.dot(values, values) / used.length);
            mean[k] = centre;
            deviation[k] = spread > 1e-12 * Math.abs(centre) && spread > 1e-100 ? spread : 0;
            // Time goes on rising, so it must not be what a missing covariate is estimated from.
            if (deviation[k] > 0 && k != trendColumn()) {
                Vectors.add(scaled.get(k), 1 / spread / Math.sqrt(used.length), values);
            }
        }
        double[] products = new double[Triangle.size(size)];
        scaled.addProducts(used.length, products);
        return new TermDesign(settings, inputs, mean, deviation, products);
    }

    static TermDesign read(Decoder in, FitSettings settings) {
        List<Input> inputs = new ArrayList<>();
        for (int c = channels(settings).size(); c > 0; c--) {
            double[] bounds = in.doubles(2);
            long step = in.getLong();
            Decoder.require(
                    bounds[0] <= bounds[1] && step >= 0 && step < 1000 * YEAR,
                    "a covariate's range or step is impossible");
            inputs.add(new Input(new Range(bounds[0], bounds[1]), step));
        }
        int size = columns(settings);
        TermDesign design =
                new TermDesign(settings, inputs, in.doubles(size), in.doubles(size), in.doubles(Triangle.size(size)));
        Decoder.require(
                Arrays.stream(design.deviations).allMatch(deviation -> deviation == 0 || deviation >= 1e-100)
                        && Arrays.stream(design.precision()).allMatch(Double::isFinite),
                "its covariates' moments are impossible");
        return design;
    }

    void write(Encoder out) {
        for (Input input : inputs) {
            out.putDoubles(input.plausible().min(), input.plausible().max());
            out.putLong(input.step());
        }
        Stream.of(means, deviations, correlations).forEach(out::putDoubles);
    }

    FitSettings settings() {
        return settings;
    }

    public List<Input> inputs() {
        return inputs;
    }

    /** The number of columns. */
    public int size() {
        return means.length;
    }

    /** The column of an input's value, which those of its averages follow. After the last input comes the season. */
    public int firstColumn(int input) {
        return firstColumns[input];
    }

    /** -1 without a trend. */
    public int trendColumn() {
        return settings.trend() ? size() - 1 : -1;
    }

    /** The columns that have a coefficient. */
    public int[] columnsInMean() {
        return IntStream.range(0, size())
                .filter(k -> k < firstColumns[settings.covariates().size()] || k >= firstColumns[inputs.size()])
                .toArray();
    }

    /** An input's time constants, in microseconds. */
    long[] lags(int input) {
        return input < settings.covariates().size()
                ? settings.covariates().get(input).lagMicros()
                : new long[0];
    }

    /** Writes the season's and the trend's columns in their own units. */
    void timeColumns(long time, double[] row) {
        if (settings.season()) {
            double angle = 2 * Math.PI * Math.floorMod(time, YEAR) / YEAR;
            double sine = StrictMath.sin(angle);
            double cosine = StrictMath.cos(angle);
            int first = firstColumns[inputs.size()];
            row[first] = sine;
            row[first + 1] = cosine;
            row[first + 2] = 2 * sine * cosine;
            row[first + 3] = cosine * cosine - sine * sine;
        }
        if (settings.trend()) {
            row[trendColumn()] = (double) time / YEAR;
        }
    }

    double mean(int column) {
        return means[column];
    }

    double deviation(int column) {
        return deviations[column];
    }

    /** What a column is multiplied by once its mean is taken off; 0 for a constant one. */
    double scale(int column) {
        return deviations[column] == 0 ? 0 : 1 / deviations[column];
    }

    double correlation(int j, int k) {
        return correlations[Triangle.index(j, k)];
    }

    boolean hasMoments() {
        return correlations.length > 0;
    }

    /** The packed inverse of the correlations; NaN if they have none. */
    double[] precision() {
        double[] known = precision;
        if (known == null) {
            double[] matrix = correlations.clone();
            IntStream.range(0, size()).forEach(k -> matrix[Triangle.index(k, k)] += RIDGE);
            known = Triangle.inverse(matrix, size());
            precision = known;
        }
        return known;
    }
}

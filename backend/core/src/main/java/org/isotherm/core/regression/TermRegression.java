package org.isotherm.core.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Columns;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.terms.ConfounderBasis;
import org.isotherm.core.terms.TermDesign;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Fits the terms' coefficients jointly with a {@link ConfounderBasis}, by ridge regression on a sample of the reference
 * rows. Each output's penalty is the one that best predicts five contiguous fifths of the sample from the other four.
 * Without terms it fits the basis alone, for the sake of the trends and the residuals' memory.
 *
 * <p>Time is always a regressor, since long lags would otherwise be bent to imitate a creep. It is part of the mean only
 * if the settings ask for a trend.
 */
public final class TermRegression {
    private static final int FIFTHS = 5;

    /**
     * Half decades, and last one that all but removes the terms. A penalty acts as noise of that variance in each
     * standardised column would, so the least says that no covariate stays true to within 1% of its spread.
     */
    private static final double[] PENALTIES = DoubleStream.concat(
                    IntStream.rangeClosed(-8, 4).mapToDouble(step -> Math.pow(10, step / 2.0)), DoubleStream.of(1e6))
            .toArray();

    /** Keeps a knot without rows beyond it from bending the basis. */
    private static final double KNOT_PENALTY = 1e-4;

    private static final double TREND_PENALTY = 1e-6;
    private static final double EXCLUDED = 1e30;
    private static final int TILE_ROWS = 512;

    private final RowBatch sample;
    private final @Nullable TermDesign design;
    private final ConfounderBasis basis;
    private final int[] termColumns;
    private final boolean trendInMean;
    private final int p;

    /** The regressors, which are the basis, the terms and time; then the outputs less their means, and time in years. */
    private final double[][] variables;

    private final int regressors;
    private final double[] burstiness;
    private final double[] gram;
    private final double[] penalties;
    private final double[][] coefficients;
    private double memory = Double.NaN;

    /**
     * Fits.
     *
     * @param sample rows in order, with the design's columns and with the outputs as they were measured
     */
    public TermRegression(FitSettings settings, @Nullable TermDesign design, RowBatch sample, Runnable checkpoint) {
        this.sample = sample;
        this.design = design;
        int n = sample.size();
        p = sample.outputs().length;
        basis = settings.mean().method().varies()
                ? ConfounderBasis.of(sample.confounders(), n)
                : ConfounderBasis.CONSTANT;
        termColumns = design == null ? new int[0] : design.columnsInMean();
        trendInMean = settings.trend();
        regressors = basis.size() + termColumns.length + (trendInMean ? 0 : 1);
        variables = new double[regressors + p + 1][];
        Arrays.setAll(variables, this::variable);
        burstiness = IntStream.range(0, termColumns.length)
                .mapToDouble(k -> burstiness(variables[basis.size() + k], n))
                .toArray();
        List<double[]> fifths = grams(FIFTHS, i -> (int) ((long) i * FIFTHS / n));
        gram = sum(fifths, fifth -> true);
        penalties = design == null ? new double[p] : choosePenalties(fifths, checkpoint);
        coefficients = new double[p][];
        solveEach(gram, true, (solver, j) -> coefficients[j] = solver.coefficients(j));
    }

    /** Null without a design. */
    public @Nullable Terms terms() {
        int last = sample.size() - 1;
        return design == null
                ? null
                : new Terms(design, termCoefficients(design, coefficients), null, null)
                        .endingAt(sample.time(last), sample.terms(), last);
    }

    /**
     * The terms as they would be if only some of a partition's groups were known, with the same penalties; null
     * without a design.
     *
     * @param choices for each result, the groups that it is fitted on
     */
    public List<@Nullable Terms> termsOfParts(Partition partition, List<IntPredicate> choices) {
        TermDesign known = design;
        if (known == null) {
            return Collections.nCopies(choices.size(), null);
        }
        List<double[]> groups = grams(partition.groups(), i -> partition.groupOf(sample.row(i)));
        return new ArrayList<>(Parallel.map(choices.size(), choice -> {
            double[][] own = new double[p][];
            double[][] shifts = new double[p][];
            solveEach(sum(groups, choices.get(choice)), true, (solver, j) -> {
                own[j] = solver.coefficients(j);
                double[] difference = coefficients[j].clone();
                Vectors.add(difference, -1, own[j]);
                Arrays.fill(difference, 0, basis.size(), 0);
                Arrays.fill(difference, basis.size() + termColumns.length, regressors, 0);
                shifts[j] = solver.projection(difference, basis.size());
            });
            return new Terms(known, termCoefficients(known, own), null, new Terms.Shift(basis, shifts));
        }));
    }

    /** How long the residuals remember their past, as a share of the rows. */
    public double memory() {
        if (Double.isNaN(memory)) {
            double[][] residuals = new double[p][];
            solveEach(gram, trendInMean, (solver, j) -> residuals[j] = residuals(j, solver.coefficients(j)));
            memory = Autocorrelation.memory(residuals);
        }
        return memory;
    }

    /** Each output's change per year beside all else in the mean; null if time cannot be told from that. */
    public @Nullable List<Report.Trend> trends(List<String> outputs) {
        Report.Trend[] trends = new Report.Trend[p];
        Map<RidgeSolver, double[]> times = new HashMap<>();
        solveEach(gram, false, (solver, j) -> {
            double[] time = times.computeIfAbsent(solver, same -> residuals(p, same.coefficients(p)));
            trends[j] = TrendEstimate.of(
                    outputs.get(j), variables[regressors + p], time, residuals(j, solver.coefficients(j)));
        });
        return Arrays.asList(trends).contains(null) ? null : List.of(trends);
    }

    private double[] variable(int index) {
        if (index == regressors - 1 && !trendInMean) {
            double[] years = variable(regressors + p);
            double deviation = Math.sqrt(Vectors.dot(years, years) / years.length);
            return Vectors.scaled(deviation > 0 ? 1 / deviation : 0, years);
        }
        if (index >= basis.size() && index < regressors) {
            return sample.terms()[termColumns[index - basis.size()]];
        }
        double[] values = new double[sample.size()];
        if (index < basis.size()) {
            Arrays.setAll(values, i -> basis.value(index, sample.confounders(), i));
            return values;
        }
        int j = index - regressors;
        Arrays.setAll(
                values,
                i -> j < p ? sample.outputs()[j][i] : (double) (sample.time(i) - sample.time(0)) / TermDesign.YEAR);
        double mean = Vectors.sum(values, 0, values.length) / values.length;
        Arrays.setAll(values, i -> values[i] - mean);
        return values;
    }

    /**
     * What a standardised column's penalty is multiplied by: the square of its kurtosis over a normal one's, but at least
     * 1. The spread of a channel such as rain rests on a few showers, which say little of the next.
     */
    private static double burstiness(double[] column, int rows) {
        double fourth = Arrays.stream(column, 0, rows)
                        .map(value -> value * value * value * value)
                        .sum()
                / rows;
        return Math.max(1, fourth * fourth / 9);
    }

    private double[] choosePenalties(List<double[]> fifths, Runnable checkpoint) {
        List<double[]> errors = Parallel.map(PENALTIES.length, candidate -> {
            double[] sums = new double[p];
            for (int held = 0; held < FIFTHS; held++) {
                checkpoint.run();
                int leftOut = held;
                RidgeSolver solver = solver(sum(fifths, fifth -> fifth != leftOut), PENALTIES[candidate], true);
                for (int j = 0; j < p; j++) {
                    sums[j] += RidgeSolver.squaredError(fifths.get(held), j, solver.coefficients(j));
                }
            }
            return sums;
        });
        return IntStream.range(0, p)
                .mapToDouble(j -> PENALTIES[
                        IntStream.range(0, PENALTIES.length)
                                .reduce((best, next) -> errors.get(next)[j] <= errors.get(best)[j] ? next : best)
                                .orElseThrow()])
                .toArray();
    }

    /** Hands over each output with a solver for its penalty. */
    private void solveEach(double[] products, boolean withTrend, BiConsumer<RidgeSolver, Integer> action) {
        Map<Double, RidgeSolver> solvers = new HashMap<>();
        for (int j = 0; j < p; j++) {
            action.accept(solvers.computeIfAbsent(penalties[j], penalty -> solver(products, penalty, withTrend)), j);
        }
    }

    private RidgeSolver solver(double[] products, double penalty, boolean withTrend) {
        double[] each = new double[regressors];
        Arrays.fill(each, basis.straight(), basis.size(), KNOT_PENALTY);
        for (int k = 0; k < termColumns.length; k++) {
            each[basis.size() + k] = penalty * burstiness[k];
        }
        each[regressors - 1] = withTrend ? TREND_PENALTY : EXCLUDED;
        return new RidgeSolver(products, each);
    }

    private double[] residuals(int response, double[] fitted) {
        double[] residuals = variables[regressors + response].clone();
        for (int k = 0; k < regressors; k++) {
            double[] column = variables[k];
            double coefficient = fitted[k];
            for (int i = 0; i < residuals.length; i++) {
                residuals[i] -= coefficient * column[i];
            }
        }
        return residuals;
    }

    private double[][] termCoefficients(TermDesign known, double[][] all) {
        double[][] result = new double[p][known.size()];
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < termColumns.length; k++) {
                result[j][termColumns[k]] = all[j][basis.size() + k];
            }
        }
        return result;
    }

    /** The Gram matrix of each group of the sample's rows. */
    private List<double[]> grams(int groups, IntUnaryOperator groupOf) {
        int[] groupOfRow = IntStream.range(0, sample.size()).map(groupOf).toArray();
        return Parallel.map(groups, group -> {
            int[] rows = IntStream.range(0, groupOfRow.length)
                    .filter(i -> groupOfRow[i] == group)
                    .toArray();
            double[] products = new double[Triangle.size(variables.length)];
            Columns tile = new Columns(variables.length, TILE_ROWS);
            for (int from = 0; from < rows.length; from += TILE_ROWS) {
                int count = Math.min(TILE_ROWS, rows.length - from);
                for (int v = 0; v < variables.length; v++) {
                    double[] column = tile.get(v);
                    for (int i = 0; i < count; i++) {
                        column[i] = variables[v][rows[from + i]];
                    }
                }
                tile.addProducts(count, products);
            }
            return products;
        });
    }

    private static double[] sum(List<double[]> grams, IntPredicate chosen) {
        double[] sum = new double[grams.get(0).length];
        IntStream.range(0, grams.size()).filter(chosen).forEach(group -> Vectors.add(sum, 1, grams.get(group)));
        return sum;
    }
}

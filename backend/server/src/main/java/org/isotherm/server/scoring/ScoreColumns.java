package org.isotherm.server.scoring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.Covariate;
import org.isotherm.server.series.Difference;
import org.jspecify.annotations.Nullable;

/**
 * How scores lie in columns of numbers, to be stored and charted like measurements. The names are part of the stored
 * format and of the chart routes: {@code d2}, {@code dof}, {@code limit}, {@code alarm} and {@code extrapolated} (0 or
 * 1), {@code at:0} and so on for the confounders, {@code imputed:} before each covariate's name (0 or 1), then {@code
 * observed:}, {@code expected:}, {@code contribution:}, {@code band:} and {@code difference:} before each output's. The
 * difference has a column because a chart needs its least and greatest value, which those of the others do not give.
 *
 * @param confounders their channels
 * @param covariates their channels
 * @param explained whether there are columns for the outputs
 * @param banded whether those include the band and the difference, which older runs lack
 */
public record ScoreColumns(
        List<String> outputs, List<String> confounders, List<String> covariates, boolean explained, boolean banded) {
    private static final List<String> FIRST = List.of("d2", "dof", "limit", "alarm", "extrapolated");
    private static final List<String> PER_OUTPUT =
            List.of("observed:", "expected:", "contribution:", "band:", "difference:");
    private static final int OBSERVED = 0;
    private static final int EXPECTED = 1;
    private static final int CONTRIBUTION = 2;
    private static final int BAND = 3;
    private static final int DIFFERENCE = 4;
    private static final int D2 = 0;
    private static final int DOF = 1;
    private static final int LIMIT = 2;
    private static final int ALARM = 3;
    private static final int EXTRAPOLATED = 4;
    private static final int AT = 5;

    public static ScoreColumns of(Model model, boolean explained) {
        return new ScoreColumns(
                model.outputs(),
                model.settings().confounders().stream().map(Confounder::channel).toList(),
                model.settings().covariates().stream().map(Covariate::channel).toList(),
                explained,
                explained);
    }

    public List<String> names() {
        List<String> names = new ArrayList<>(FIRST);
        IntStream.range(0, confounders.size()).forEach(c -> names.add("at:" + c));
        covariates.forEach(covariate -> names.add("imputed:" + covariate));
        PER_OUTPUT.subList(0, kinds()).forEach(kind -> outputs.forEach(output -> names.add(kind + output)));
        return names;
    }

    /**
     * The scores of a block of the model's channels, as a block with the columns of {@link #names()}. It may share
     * the arrays of both, and so lasts only until the scorer's next call.
     */
    public RowBlock toBlock(RowBlock measured, BlockScores scores) {
        int rows = measured.rows();
        double[] dof = new double[rows];
        Arrays.setAll(dof, row -> scores.dof()[row]);
        List<double[]> columns = new ArrayList<>(List.of(
                scores.d2(),
                dof,
                scores.limit(),
                flags(rows, scores::alarm),
                flags(rows, row -> scores.extrapolated()[row])));
        columns.addAll(List.of(scores.at()));
        for (int c = 0; c < covariates.size(); c++) {
            long bit = 1L << c;
            columns.add(flags(rows, row -> (scores.imputed()[row] & bit) != 0));
        }
        if (explained) {
            columns.addAll(List.of(measured.columns()).subList(0, outputs.size()));
            columns.addAll(List.of(scores.expected()));
            columns.addAll(List.of(scores.contributions()));
            columns.addAll(List.of(scores.bands()));
            for (int j = 0; j < outputs.size(); j++) {
                columns.add(difference(measured.columns()[j], scores.expected()[j]));
            }
        }
        return new RowBlock(
                rows,
                measured.times(),
                columns.stream()
                        .map(column -> column.length == rows ? column : Arrays.copyOf(column, rows))
                        .toArray(double[][]::new));
    }

    /** A column of 1 where a row passes the test, and 0 elsewhere. */
    public static double[] flags(int rows, IntPredicate test) {
        double[] column = new double[rows];
        for (int row = 0; row < rows; row++) {
            column[row] = test.test(row) ? 1 : 0;
        }
        return column;
    }

    /** The score at an index of a block whose first columns are those of {@link #names()}, numbered as {@code row}. */
    public RowScore read(RowBlock block, int index, long row) {
        double[][] columns = block.columns();
        long[] times = block.times();
        double[] at = IntStream.range(0, confounders.size())
                .mapToDouble(c -> columns[AT + c][index])
                .toArray();
        int dof = (int) columns[DOF][index];
        return new RowScore(
                row,
                times == null ? null : Micros.instant(times[index]),
                orNull(columns[D2][index]),
                dof,
                orNull(columns[LIMIT][index]),
                columns[ALARM][index] == 1,
                columns[EXTRAPOLATED][index] == 1,
                byOutput(columns, CONTRIBUTION, index),
                dof > 0 ? null : whyUnscored(at),
                at,
                byOutput(columns, OBSERVED, index),
                byOutput(columns, EXPECTED, index),
                byOutput(columns, BAND, index),
                IntStream.range(0, covariates.size())
                        .filter(c -> columns[AT + confounders.size() + c][index] == 1)
                        .mapToObj(covariates::get)
                        .toList());
    }

    /** The columns whose values need not be stored. */
    List<Difference> differences() {
        return IntStream.range(0, kinds() > DIFFERENCE ? outputs.size() : 0)
                .mapToObj(j -> new Difference(firstOf(DIFFERENCE) + j, firstOf(OBSERVED) + j, firstOf(EXPECTED) + j))
                .toList();
    }

    /** The number of {@link #names()}. */
    public int width() {
        return firstOf(kinds());
    }

    /** How many columns each output has. */
    private int kinds() {
        return !explained ? 0 : banded ? PER_OUTPUT.size() : BAND;
    }

    private int firstOf(int kind) {
        return AT + confounders.size() + covariates.size() + kind * outputs.size();
    }

    private static double[] difference(double[] observed, double[] expected) {
        double[] column = new double[observed.length];
        for (int row = 0; row < column.length; row++) {
            column[row] = observed[row] - expected[row];
        }
        return column;
    }

    private String whyUnscored(double[] at) {
        return IntStream.range(0, at.length)
                .filter(c -> Double.isNaN(at[c]))
                .mapToObj(c -> "The confounder '" + confounders.get(c) + "' is missing.")
                .findFirst()
                .orElse("Every output is missing.");
    }

    private @Nullable Map<String, @Nullable Double> byOutput(double[][] columns, int kind, int index) {
        if (kind >= kinds()) {
            return null;
        }
        int first = firstOf(kind);
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        for (int j = 0; j < outputs.size(); j++) {
            values.put(outputs.get(j), orNull(columns[first + j][index]));
        }
        return values;
    }

    private static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}

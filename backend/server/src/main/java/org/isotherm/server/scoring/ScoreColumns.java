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
import org.jspecify.annotations.Nullable;

/**
 * How scores lie in columns of numbers, to be stored and charted like measurements. The names are part of the stored
 * format and of the chart routes: {@code d2}, {@code dof}, {@code limit}, {@code alarm} and {@code extrapolated} (0 or
 * 1), {@code at:0} and so on for the confounders, then {@code observed:}, {@code expected:} and {@code contribution:}
 * before each output's name.
 *
 * @param confounders their channels
 * @param explained whether there are columns for the outputs
 */
public record ScoreColumns(List<String> outputs, List<String> confounders, boolean explained) {
    private static final List<String> FIRST = List.of("d2", "dof", "limit", "alarm", "extrapolated");
    private static final List<String> PER_OUTPUT = List.of("observed:", "expected:", "contribution:");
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
                explained);
    }

    public List<String> names() {
        List<String> names = new ArrayList<>(FIRST);
        IntStream.range(0, confounders.size()).forEach(c -> names.add("at:" + c));
        if (explained) {
            PER_OUTPUT.forEach(kind -> outputs.forEach(output -> names.add(kind + output)));
        }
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
        if (explained) {
            columns.addAll(List.of(measured.columns()).subList(0, outputs.size()));
            columns.addAll(List.of(scores.expected()));
            columns.addAll(List.of(scores.contributions()));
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
                byOutput(columns, 2, index),
                dof > 0 ? null : whyUnscored(at),
                at,
                byOutput(columns, 0, index),
                byOutput(columns, 1, index));
    }

    private String whyUnscored(double[] at) {
        return IntStream.range(0, at.length)
                .filter(c -> Double.isNaN(at[c]))
                .mapToObj(c -> "The confounder '" + confounders.get(c) + "' is missing.")
                .findFirst()
                .orElse("Every output is missing.");
    }

    private @Nullable Map<String, @Nullable Double> byOutput(double[][] columns, int kind, int index) {
        if (!explained) {
            return null;
        }
        int first = AT + confounders.size() + kind * outputs.size();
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

package org.isotherm.formats.sensor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.NumberScanner;
import org.isotherm.formats.column.ColumnLooks;
import org.isotherm.formats.time.TimeReader;

/** One column's cells in the first rows, taken as the names of sensors, and whether they behave like such. */
final class Labels {
    /** In fewer rows, names need not come twice. */
    private static final int FEW_ROWS = 20;

    private final ColumnLooks looks;
    private final int column;
    private final int[] labels;
    private final int distinct;
    private final int[] changes;

    Labels(ColumnLooks looks, int column) {
        this.looks = looks;
        this.column = column;
        Map<String, Integer> known = new HashMap<>();
        labels = looks.rows().stream()
                .mapToInt(row -> known.computeIfAbsent(row.cells().text(column), text -> known.size()))
                .toArray();
        distinct = known.size();
        changes = IntStream.range(1, labels.length)
                .filter(row -> labels[row] != labels[row - 1])
                .toArray();
    }

    int distinct() {
        return distinct;
    }

    /** Unlike the numbers of rows. */
    boolean recur() {
        return 10 * distinct <= 9 * labels.length;
    }

    boolean mayRecur() {
        return recur() || labels.length < FEW_ROWS;
    }

    /** Whether a few labels follow each other in any order. */
    boolean intermingle() {
        return 4 * distinct <= labels.length && 3 * changes.length >= labels.length;
    }

    /** Whether nearly every row has another label than the one before, and each is mostly followed by the same. */
    boolean takeTurns() {
        Map<List<Integer>, Integer> pairs = new HashMap<>();
        int[] commonest = new int[distinct];
        for (int row : changes) {
            int count = pairs.merge(List.of(labels[row - 1], labels[row]), 1, Integer::sum);
            commonest[labels[row - 1]] = Math.max(commonest[labels[row - 1]], count);
        }
        return 2 * distinct <= labels.length && 5 * IntStream.of(commonest).sum() >= 4 * (labels.length - 1);
    }

    /** Whether they stand in blocks, with each of which the times turn back and begin anew. */
    boolean restartTimes(ToLongFunction<Cells> times) {
        if (changes.length == 0 || 2 * changes.length >= labels.length || changes.length >= 2 * distinct) {
            return false;
        }
        int restarts = 0;
        int first = 0;
        for (int row : changes) {
            long[] around = IntStream.of(first, row - 1, row)
                    .mapToLong(at -> times.applyAsLong(looks.rows().get(at).cells()))
                    .filter(time -> time != TimeReader.NO_TIME)
                    .toArray();
            restarts += around.length == 3 && SensorWatch.beginsAnew(around[0], around[1], around[2]) ? 1 : 0;
            first = row;
        }
        return 4 * restarts >= 3 * changes.length;
    }

    /** Whether labels often change, and some other column then jumps so many times as far as it moves under one label. */
    boolean explainJumps(List<Integer> columns, double times) {
        return recur()
                && 3 * changes.length >= labels.length
                && columns.stream().anyMatch(other -> other != column && explainJumpsOf(other, times));
    }

    private boolean explainJumpsOf(int other, double times) {
        NumberScanner numbers = new NumberScanner();
        double[] last = new double[distinct];
        Arrays.fill(last, Double.NaN);
        double before = Double.NaN;
        DoubleSummaryStatistics within = new DoubleSummaryStatistics();
        List<Double> between = new ArrayList<>();
        for (int row = 0; row < labels.length; row++) {
            double value = numbers.scan(looks.rows().get(row).cells(), other).isNumber() ? numbers.value() : Double.NaN;
            if (!Double.isNaN(value - last[labels[row]])) {
                within.accept(Math.abs(value - last[labels[row]]));
            }
            if (!Double.isNaN(value - before) && labels[row] != labels[row - 1]) {
                between.add(Math.abs(value - before));
            }
            last[labels[row]] = value;
            before = value;
        }
        // A column that never moves under one label only says the same as the label.
        return within.getCount() >= 4
                && within.getSum() > 0
                && 2
                                * between.stream()
                                        .filter(jump -> jump > times * within.getAverage())
                                        .count()
                        > between.size();
    }
}

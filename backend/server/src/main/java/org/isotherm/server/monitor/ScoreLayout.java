package org.isotherm.server.monitor;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ChartColumns;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.scoring.ScoreColumns;

/**
 * How a monitor's scores lie in its series: the columns of a run under the same model, and then those of the chart.
 * Rows of other models leave the columns that they do not have empty.
 */
record ScoreLayout(ScoreColumns columns) {
    static final List<String> CHART = List.of("statistic", "statisticLimit", "exceeded", "held", "paused");

    static ScoreLayout of(Model model) {
        return new ScoreLayout(ScoreColumns.of(model, true));
    }

    List<String> names() {
        return Stream.concat(columns.names().stream(), CHART.stream()).toList();
    }

    /** A monitor's result as a block with the columns of {@link #names()}, which lasts until its next result. */
    RowBlock toBlock(RowMonitor.Result result, BitSet paused) {
        RowBlock scores = columns.toBlock(result.block(), result.scores());
        ChartColumns chart = result.chart();
        int rows = scores.rows();
        return new RowBlock(
                rows,
                scores.times(),
                Stream.concat(
                                Stream.of(scores.columns()),
                                Stream.of(
                                        chart.statistic(),
                                        chart.limit(),
                                        ScoreColumns.flags(rows, chart::exceeded),
                                        ScoreColumns.flags(rows, result.held()::get),
                                        ScoreColumns.flags(rows, paused::get)))
                        .toArray(double[][]::new));
    }

    /** The score at an index of a block whose columns are {@link #names()}. */
    MonitorScore read(RowBlock block, int index, long row, Setup.Version model) {
        double[][] values = block.columns();
        int first = values.length - CHART.size();
        return new MonitorScore(
                columns.read(block, index, row),
                model.id(),
                model.label(),
                values[first][index],
                values[first + 1][index],
                values[first + 2][index] == 1,
                values[first + 3][index] == 1,
                values[first + 4][index] == 1);
    }
}

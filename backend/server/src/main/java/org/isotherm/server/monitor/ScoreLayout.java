package org.isotherm.server.monitor;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.scoring.ChartedColumns;
import org.isotherm.server.scoring.ScoreColumns;

/**
 * How a monitor's scores lie in its series: the columns of the scores and of the chart, and then {@code held} and {@code
 * paused}. Rows of other setups, and of earlier releases, leave the columns that they do not have empty.
 */
record ScoreLayout(ChartedColumns columns) {
    static ScoreLayout of(Model model, Setup setup) {
        return new ScoreLayout(
                ChartedColumns.of(ScoreColumns.of(model, true), setup.chart().type()));
    }

    List<String> names() {
        return Stream.concat(columns.names().stream(), Stream.of("held", "paused"))
                .toList();
    }

    /** A monitor's result as a block with the columns of {@link #names()}, which lasts until its next result. */
    RowBlock toBlock(RowMonitor.Result result, BitSet paused) {
        int rows = result.block().rows();
        return columns.toBlock(
                result.block(),
                result.scores(),
                result.chart(),
                ScoreColumns.flags(rows, result.held()::get),
                ScoreColumns.flags(rows, paused::get));
    }

    /** The score at an index of a block whose columns are {@link #names()}. */
    MonitorScore read(RowBlock block, int index, long row, Setup.Version model) {
        double[][] values = block.columns();
        return new MonitorScore(
                columns.read(block, index, row),
                model.id(),
                model.label(),
                values[values.length - 2][index] == 1,
                values[values.length - 1][index] == 1);
    }
}

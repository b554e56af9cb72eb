package org.isotherm.server.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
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

    /** A row's values in the order of {@link #names()}. */
    double[] write(RowScorer.Row row) {
        Score score = row.score();
        return Stream.of(
                        new double[] {
                            score.d2(), score.dof(), score.limit(), bit(score.alarm()), bit(score.extrapolated())
                        },
                        score.at(),
                        Arrays.copyOf(row.values(), columns.outputs().size()),
                        score.expected(),
                        score.contributions(),
                        new double[] {
                            row.statistic(), row.limit(), bit(row.exceeded()), bit(row.held()), bit(row.paused())
                        })
                .flatMapToDouble(Arrays::stream)
                .toArray();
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

    private static double bit(boolean set) {
        return set ? 1 : 0;
    }
}

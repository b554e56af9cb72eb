package org.isotherm.server.scoring;

import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.monitoring.ChartColumns;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * The columns of scores, followed by those of their control chart.
 *
 * @param chart the first few of {@code statistic}, {@code statisticLimit}, {@code exceeded} and {@code drift}
 */
public record ChartedColumns(ScoreColumns scores, List<String> chart) {
    private static final List<String> ALL = List.of("statistic", "statisticLimit", "exceeded", "drift");
    private static final int DRIFT = 3;

    /** With the statistic in columns of its own, whatever the chart. */
    public static ChartedColumns of(ScoreColumns scores, ChartSettings.Type type) {
        return new ChartedColumns(scores, type == ChartSettings.Type.ADAPTIVE ? ALL : ALL.subList(0, DRIFT));
    }

    /** A run has one chart throughout, and does not store a Hotelling statistic again beside {@code d2}. */
    static ChartedColumns ofRun(ScoreColumns scores, ChartSettings.Type type) {
        return type == ChartSettings.Type.HOTELLING ? new ChartedColumns(scores, List.of()) : of(scores, type);
    }

    public List<String> names() {
        return Stream.concat(scores.names().stream(), chart.stream()).toList();
    }

    public boolean hasDrift() {
        return chart.size() > DRIFT;
    }

    /** A block with the columns of {@link #names()} and then {@code further}. It lasts until the scorer's next call. */
    public RowBlock toBlock(RowBlock measured, BlockScores blockScores, ChartColumns points, double[]... further) {
        int rows = measured.rows();
        Stream<double[]> own = chart.isEmpty()
                ? Stream.empty()
                : Stream.of(
                                points.statistic(),
                                points.limit(),
                                ScoreColumns.flags(rows, points::exceeded),
                                points.drift())
                        .limit(chart.size());
        return new RowBlock(
                rows,
                measured.times(),
                Stream.of(Stream.of(scores.toBlock(measured, blockScores).columns()), own, Stream.of(further))
                        .flatMap(columns -> columns)
                        .toArray(double[][]::new));
    }

    /** The score at an index of a block whose first columns are those of {@link #names()}, numbered as {@code row}. */
    public ChartedScore read(RowBlock block, int index, long row) {
        RowScore score = scores.read(block, index, row);
        if (chart.isEmpty()) {
            return new ChartedScore(score, orNaN(score.d2()), orNaN(score.limit()), score.alarm(), Double.NaN);
        }
        double[][] columns = block.columns();
        int first = scores.width();
        return new ChartedScore(
                score,
                columns[first][index],
                columns[first + 1][index],
                columns[first + 2][index] == 1,
                hasDrift() ? columns[first + DRIFT][index] : Double.NaN);
    }

    private static double orNaN(@Nullable Double value) {
        return value == null ? Double.NaN : value;
    }
}

package org.isotherm.server.monitor;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.SeriesEditor;
import org.jspecify.annotations.Nullable;

/** Replaces a monitor's scores from some time on, a block at a time. Earlier rows are passed over, being unchanged. */
final class ScoreWriter implements ChartRun.Sink {
    private static final int BLOCK_VALUES = 500_000;

    private final SeriesEditor series;
    private final long from;
    private final List<Long> times = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();
    private @Nullable ScoreLayout layout;

    ScoreWriter(SeriesEditor series, long from) {
        this.series = series;
        this.from = from;
        series.removeFrom(from);
    }

    @Override
    public void row(long time, ScoreLayout rowLayout, RowScorer.Row row) {
        if (time < from) {
            return;
        }
        double[] values = rowLayout.write(row);
        if (!rowLayout.equals(layout) || (long) rows.size() * values.length > BLOCK_VALUES) {
            flush();
            layout = rowLayout;
        }
        times.add(time);
        rows.add(values);
    }

    void flush() {
        if (layout == null || rows.isEmpty()) {
            return;
        }
        double[][] columns = new double[rows.get(0).length][rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = rows.get(row)[column];
            }
        }
        series.append(
                layout.names(),
                new RowBlock(
                        rows.size(), times.stream().mapToLong(Long::longValue).toArray(), columns));
        times.clear();
        rows.clear();
    }
}

package org.isotherm.server.monitor;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.RowBuffer;
import org.isotherm.server.series.SeriesEditor;
import org.jspecify.annotations.Nullable;

/** Replaces a monitor's scores from some time on, a block at a time. Earlier rows are passed over, being unchanged. */
final class ScoreWriter implements MonitorPass.Sink {
    private final SeriesEditor series;
    private final long from;
    private @Nullable ScoreLayout layout;
    private @Nullable RowBuffer buffer;

    ScoreWriter(SeriesEditor series, long from) {
        this.series = series;
        this.from = from;
        series.removeFrom(from);
    }

    @Override
    public void add(ScoreLayout blockLayout, RowBlock scores) {
        if (buffer == null || !blockLayout.equals(layout)) {
            flush();
            layout = blockLayout;
            List<String> names = blockLayout.names();
            buffer = new RowBuffer(names.size(), true, block -> series.append(names, block));
        }
        int unchanged = (int) Arrays.stream(Objects.requireNonNull(scores.times()))
                .filter(time -> time < from)
                .count();
        buffer.add(scores.slice(unchanged, scores.rows()));
    }

    void flush() {
        if (buffer != null) {
            buffer.flush();
        }
    }
}

package org.isotherm.server.monitor;

import java.util.List;
import java.util.Objects;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.series.RowBuffer;
import org.isotherm.server.series.SeriesEditor;
import org.jspecify.annotations.Nullable;

/** Puts a monitor's scores in the place of those of the same times, a block at a time. */
final class ScoreWriter implements MonitorPass.Sink {
    private final SeriesEditor series;
    private final boolean toTheEnd;
    private @Nullable Long writtenThrough;
    private @Nullable ScoreLayout layout;
    private @Nullable RowBuffer buffer;

    /** If the scores go {@code toTheEnd}, the old ones are removed at once, which is cheaper. */
    ScoreWriter(SeriesEditor series, boolean toTheEnd) {
        this.series = series;
        this.toTheEnd = toTheEnd;
    }

    @Override
    public void add(ScoreLayout blockLayout, RowBlock scores) {
        if (buffer == null || !blockLayout.equals(layout)) {
            flush();
            layout = blockLayout;
            List<String> names = blockLayout.names();
            buffer = new RowBuffer(names.size(), true, block -> write(names, block));
        }
        buffer.add(scores);
    }

    void flush() {
        if (buffer != null) {
            buffer.flush();
        }
    }

    private void write(List<String> names, RowBlock block) {
        long[] times = Objects.requireNonNull(block.times());
        long from = writtenThrough == null ? times[0] : writtenThrough + 1;
        if (toTheEnd) {
            series.removeFrom(from);
        }
        series.replaceFrom(from, names, block);
        writtenThrough = times[block.rows() - 1];
    }
}

package org.isotherm.server.correction;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.monitoring.InputHold;
import org.isotherm.core.offset.SensorOffset.SideRows;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.series.Window;
import org.jspecify.annotations.Nullable;

/**
 * The rows on either side of a sensor's replacement. Each side begins at the channel's nearest value, since a sensor is
 * often dead for a while before it is replaced.
 */
final class ReplacementRows {
    private static final long USUAL_LENGTH = 30 * Micros.DAY;
    private static final int USUALLY_AT_LEAST = 50;
    private static final int MOST_ROWS = 20_000;
    private static final int MOST_VALUES = 400_000;
    private static final int SEARCHED_AT_ONCE = 60_000;

    private final Snapshot rows;
    private final Model model;
    private final String channel;
    private final Duration hold;
    private final int mostRows;

    /** A missing confounder or covariate takes its latest value, if that is no older than {@code hold}. */
    ReplacementRows(Snapshot rows, Model model, String channel, Duration hold) {
        this.rows = rows;
        this.model = model;
        this.channel = channel;
        this.hold = hold;
        this.mostRows = Math.min(MOST_ROWS, MOST_VALUES / model.channels().size());
    }

    /** Back to {@code from}, or else the usual length. */
    SideRows before(@Nullable Instant from, Instant time) {
        Range all = new Window(from, time, null, null).rowsOf(rows);
        long end = afterLastValue(all);
        long first = from != null || end == all.from()
                ? all.from()
                : Math.min(end - USUALLY_AT_LEAST, rows.firstRowAtOrAfter(rows.time(end - 1) - USUAL_LENGTH + 1));
        return read(Math.max(all.from(), Math.max(first, end - mostRows)), end);
    }

    /** Up to {@code to}, or else the usual length. */
    SideRows after(Instant time, @Nullable Instant to) {
        Range all = new Window(time, to, null, null).rowsOf(rows);
        long first = firstValue(all);
        long end = to != null || first == all.to()
                ? all.to()
                : Math.max(first + USUALLY_AT_LEAST, rows.firstRowAtOrAfter(rows.time(first) + USUAL_LENGTH));
        return read(first, Math.min(all.to(), Math.min(end, first + mostRows)));
    }

    private long firstValue(Range range) {
        for (long from = range.from(); from < range.to(); from += SEARCHED_AT_ONCE) {
            double[] values = values(from, Math.min(range.to(), from + SEARCHED_AT_ONCE));
            for (int row = 0; row < values.length; row++) {
                if (!Double.isNaN(values[row])) {
                    return from + row;
                }
            }
        }
        return range.to();
    }

    private long afterLastValue(Range range) {
        for (long to = range.to(); to > range.from(); to -= SEARCHED_AT_ONCE) {
            double[] values = values(Math.max(range.from(), to - SEARCHED_AT_ONCE), to);
            for (int later = 0; later < values.length; later++) {
                if (!Double.isNaN(values[values.length - 1 - later])) {
                    return to - later;
                }
            }
        }
        return range.from();
    }

    private double[] values(long from, long to) {
        return rows.read(from, to, List.of(channel)).columns()[0];
    }

    private SideRows read(long first, long end) {
        List<String> wanted = model.channels();
        List<String> present = wanted.stream().filter(rows.channels()::contains).toList();
        InputHold held = new InputHold(model, hold, Map.of());
        Scorer scorer = model.scorer();
        if (first < end) {
            long since = rows.time(first) - model.settings().warmUpMicros() - Micros.of(hold);
            for (RowBlock earlier : rows.stream(rows.firstRowAtOrAfter(since), first, present)) {
                scorer.warmUp(held.fill(ModelChannels.select(earlier, present, wanted))
                        .block());
            }
        }
        RowBlock block = ModelChannels.select(rows.read(first, end, present), present, wanted);
        return new SideRows(held.fill(block).block(), scorer.state());
    }
}

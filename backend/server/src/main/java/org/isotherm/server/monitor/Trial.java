package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.StreamSupport;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.monitoring.RowMonitor;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.health.Mutes;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.scoring.ModelChannels;
import org.isotherm.server.series.Snapshot;

/**
 * What a version makes of a monitor's recent rows, with the monitor's chart, rule and pauses. Nothing is stored.
 *
 * @param rows those that reached the chart
 * @param episodes the structural ones that reach into these rows
 * @param inAlarm whether the last of them is still open
 */
@Schema(name = "ModelTrial")
record Trial(String modelVersion, long rows, long exceeded, long extrapolated, long episodes, boolean inAlarm) {
    /** How many rows are recent. As many before them let the chart settle, and are not counted. */
    private static final int RECENT = 2000;

    static long firstRow(long endRow) {
        return Math.max(0, endRow - RECENT);
    }

    /** The rows from {@code endRow} on, which a wrong clock has dated ahead, are left out. */
    static Trial of(StoredModel version, Setup setup, Snapshot observations, long endRow, List<Pause> pauses) {
        if (endRow == 0) {
            return new Trial(version.ref(), 0, 0, 0, 0, false);
        }
        Model model = version.model();
        long first = firstRow(endRow);
        long start = Math.max(0, first - RECENT);
        Tally tally = new Tally(observations.time(first));
        RowMonitor monitor = new RowMonitor(
                ControlChart.of(model, setup.chart()), setup.rule(), setup.hold(), RowMonitor.State.START, tally);
        long warmFrom =
                observations.firstRowAtOrAfter(observations.time(start) - RowMonitor.warmUpMicros(model, setup.hold()));
        Iterable<RowBlock> coming = read(observations, model, start, endRow);
        monitor.lookAhead(coming);
        read(observations, model, warmFrom, start).forEach(monitor::warmUp);
        Mutes mutes = new Mutes(observations);
        for (RowBlock block : coming) {
            long[] times = Objects.requireNonNull(block.times());
            IntPredicate paused = row -> pauses.stream().anyMatch(pause -> pause.covers(Micros.instant(times[row])));
            tally.add(times, monitor.add(block, paused, mutes));
        }
        monitor.state().run().open().forEach(tally);
        return new Trial(
                version.ref(),
                tally.rows,
                tally.exceeded,
                tally.extrapolated,
                tally.episodes.size(),
                tally.episodes.stream().anyMatch(episode -> episode.end() == null));
    }

    private static Iterable<RowBlock> read(Snapshot observations, Model model, long from, long to) {
        List<String> present = model.channels().stream()
                .filter(observations.channels()::contains)
                .toList();
        return () -> StreamSupport.stream(observations.stream(from, to, present).spliterator(), false)
                .map(block -> ModelChannels.select(block, present, model.channels()))
                .iterator();
    }

    /** Counts what happens from a time on. */
    private static final class Tally implements BiConsumer<AlarmKey, Episode> {
        private final long since;
        private final List<Episode> episodes = new ArrayList<>();
        private long rows;
        private long exceeded;
        private long extrapolated;

        Tally(long since) {
            this.since = since;
        }

        void add(long[] times, RowMonitor.Result result) {
            for (int row = 0; row < times.length; row++) {
                if (times[row] >= since && result.chart().charted(row)) {
                    rows++;
                    exceeded += result.chart().exceeded(row) ? 1 : 0;
                    extrapolated += result.scores().extrapolated()[row] ? 1 : 0;
                }
            }
        }

        @Override
        public void accept(AlarmKey key, Episode episode) {
            if (key.kind() == AlarmKind.STRUCTURAL
                    && (episode.end() == null || episode.end().time() >= since)) {
                episodes.add(episode);
            }
        }
    }
}

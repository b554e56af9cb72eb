package org.isotherm.server.scoring;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run's rows in alarm, in the form of a monitor's alarms.
 *
 * @param kind structural, or drift under an adaptive chart
 * @param open whether it lasts to the end of the run
 * @param channels the outputs that contribute most
 */
record RunEpisode(
        AlarmKind kind,
        @Nullable Instant start,
        @Nullable Instant end,
        long startRow,
        @Nullable Long endRow,
        boolean open,
        RunPeak peak,
        List<LeadingOutput> channels,
        long flaggedRows,
        boolean extrapolated,
        long extrapolatedRows) {

    /** Episodes that were stored without a kind are structural. */
    RunEpisode {
        kind = Objects.requireNonNullElse(kind, AlarmKind.STRUCTURAL);
    }

    record RunPeak(long row, @Nullable Instant time, double statistic, double limit) {}

    static RunEpisode of(AlarmKind kind, Episode episode, boolean timed, Map<String, String> units) {
        Episode.Place end = episode.end();
        Episode.Peak peak = episode.peak();
        return new RunEpisode(
                kind,
                time(episode.start(), timed),
                time(end, timed),
                episode.start().row(),
                end == null ? null : end.row(),
                end == null,
                new RunPeak(peak.place().row(), time(peak.place(), timed), peak.statistic(), peak.limit()),
                LeadingOutput.of(episode, units),
                episode.flaggedRows(),
                episode.extrapolated(),
                episode.extrapolatedRows());
    }

    private static @Nullable Instant time(Episode.@Nullable Place place, boolean timed) {
        return place == null || !timed ? null : Micros.instant(place.time());
    }
}

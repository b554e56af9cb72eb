package org.isotherm.server.scoring;

import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.Episode;
import org.isotherm.core.rows.Micros;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a run's rows in alarm, in the form of a monitor's structural episodes.
 *
 * @param open whether it lasts to the end of the run
 * @param channels the outputs that contribute most
 */
record RunEpisode(
        @Nullable Instant start,
        @Nullable Instant end,
        long startRow,
        @Nullable Long endRow,
        boolean open,
        RunPeak peak,
        List<Episode.LeadingChannel> channels,
        long flaggedRows,
        boolean extrapolated,
        long extrapolatedRows) {
    private static final int LEADING_CHANNELS = 5;

    record RunPeak(long row, @Nullable Instant time, double statistic, double limit) {}

    static RunEpisode of(Episode episode, boolean timed) {
        Episode.Place end = episode.end();
        Episode.Peak peak = episode.peak();
        return new RunEpisode(
                time(episode.start(), timed),
                time(end, timed),
                episode.start().row(),
                end == null ? null : end.row(),
                end == null,
                new RunPeak(peak.place().row(), time(peak.place(), timed), peak.statistic(), peak.limit()),
                episode.leadingChannels(LEADING_CHANNELS),
                episode.flaggedRows(),
                episode.extrapolated(),
                episode.extrapolatedRows());
    }

    private static @Nullable Instant time(Episode.@Nullable Place place, boolean timed) {
        return place == null || !timed ? null : Micros.instant(place.time());
    }
}

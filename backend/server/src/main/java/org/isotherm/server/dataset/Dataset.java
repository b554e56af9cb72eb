package org.isotherm.server.dataset;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.series.ColumnStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A table of measurements, as the API describes it.
 *
 * @param structure the id of the structure that it belongs to, if any
 * @param start the first row's time, or null without times or rows
 * @param end the last row's time
 * @param datedPeriod that of the rows without those that a wrong clock has put far from the others, if there are any;
 *     only where one dataset is asked for
 * @param simulated whether its values were made up by a simulation, wholly or in part
 * @param checksum a fingerprint of its present times, channel names and values as they were sent
 * @param corrections how many are in force
 * @param correctedAt when one was last made or undone
 * @param source the file that it was made from, if any
 */
public record Dataset(
        String id,
        String name,
        @Nullable String structure,
        long rows,
        boolean timed,
        @Nullable Instant start,
        @Nullable Instant end,
        @Nullable DatedPeriod datedPeriod,
        List<DatasetChannel> channels,
        List<ReadWarning> warnings,
        boolean simulated,
        String checksum,
        int corrections,
        @Nullable Instant correctedAt,
        @Nullable SourceFile source,
        String createdBy,
        Instant createdAt) {

    /**
     * A channel, with the statistics of its corrected values.
     *
     * @param label what pages show in the place of its name
     * @param missing the rows without a value; if that is all of them, the statistics are null
     */
    public record DatasetChannel(
            String name,
            @Nullable String label,
            @Nullable String unit,
            @Nullable String location,
            long missing,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Double mean) {

        static DatasetChannel named(String name) {
            return new DatasetChannel(name, null, null, null, 0, null, null, null);
        }

        DatasetChannel describedAs(@Nullable String newLabel, @Nullable String newUnit, @Nullable String newLocation) {
            return new DatasetChannel(name, newLabel, newUnit, newLocation, missing, min, max, mean);
        }

        DatasetChannel with(ColumnStatistics values, long rows) {
            return values.count() == 0
                    ? new DatasetChannel(name, label, unit, location, rows, null, null, null)
                    : new DatasetChannel(
                            name,
                            label,
                            unit,
                            location,
                            rows - values.count(),
                            values.min(),
                            values.max(),
                            values.mean());
        }
    }

    /** The times of a first and a last row. */
    public record DatedPeriod(Instant start, Instant end) {}

    /**
     * How a dataset's first file was read, as far as that bears on files appended later.
     *
     * @param dateOrder the order of day, month and year, if it was given
     * @param foundDateOrder the same, if it was detected
     * @param options the other read options that were given, and those that found its sensors and times
     */
    public record SourceFile(
            String format,
            @Nullable String timeZone,
            @Nullable String dateOrder,
            List<String> missing,
            @Nullable String foundDateOrder,
            @Nullable Map<String, String> options) {}

    /** The name and unit of a channel; the unit is null if there is none, or no such channel. */
    public Channel channel(String channelName) {
        return channels.stream()
                .filter(channel -> channel.name().equals(channelName))
                .map(channel -> new Channel(channelName, channel.unit()))
                .findFirst()
                .orElseGet(() -> new Channel(channelName, null));
    }

    /** What a reader is shown for a channel: its label, or else its name. */
    public String labelOf(String channelName) {
        return channels.stream()
                .filter(channel -> channel.name().equals(channelName))
                .flatMap(channel -> Stream.ofNullable(channel.label()))
                .findFirst()
                .orElse(channelName);
    }
}

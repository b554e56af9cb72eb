package org.isotherm.server.dataset.join;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowSource.Extent;
import org.isotherm.formats.Channel;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.join.JoinRequest.JoinMethod;
import org.isotherm.server.dataset.join.JoinRequest.JoinSource;
import org.isotherm.server.series.Snapshot;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** One dataset of a join, checked and with its rows fixed. Durations are in microseconds. */
record JoinPart(
        Dataset dataset,
        Snapshot rows,
        List<String> channels,
        String prefix,
        long offset,
        @Nullable JoinMethod method,
        @Nullable Long maxGap,
        Map<String, List<Statistic>> statistics) {

    /** More than lies between any two times that can be stored, and far from overflowing. */
    private static final Duration LONGEST = Duration.ofDays(4_000_000);

    /** The field is where the source stands in the request, for messages. */
    static JoinPart of(String field, @Nullable JoinSource source, Datasets datasets, Scope scope) {
        if (source == null || source.dataset() == null) {
            throw ApiException.unusable("'" + field + ".dataset' is needed: the id of a dataset.");
        }
        Dataset dataset = datasets.require(scope, source.dataset());
        Snapshot rows = datasets.snapshot(scope, dataset.id());
        if (!rows.timed() || rows.rows() == 0) {
            throw ApiException.unusable("Dataset '" + dataset.name() + "' cannot be joined: it has no "
                    + (rows.timed() ? "rows." : "times."));
        }
        List<String> channels = source.channels() == null
                ? rows.channels()
                : source.channels().stream().map(String::valueOf).distinct().toList();
        rows.requireChannels(channels);
        if (source.maxGap() != null && source.method() == JoinMethod.AVERAGE) {
            throw ApiException.unusable("'" + field + ".maxGap' is for interpolation, not for averaging.");
        }
        JoinPart part = new JoinPart(
                dataset,
                rows,
                channels,
                Objects.requireNonNullElse(source.prefix(), ""),
                source.offset() == null ? 0 : micros(field + ".offset", source.offset()),
                source.maxGap() == null ? source.method() : JoinMethod.INTERPOLATE,
                source.maxGap() == null ? null : positive(field + ".maxGap", source.maxGap()),
                statistics(field, source, channels));
        // Refuses an offset that leads out of the calendar.
        Times.micros(Micros.instant(part.start()));
        Times.micros(Micros.instant(part.end()));
        return part;
    }

    static long positive(String field, Duration duration) {
        long micros = micros(field, duration);
        if (micros < 1) {
            throw ApiException.unusable("'" + field + "' must be a microsecond or longer, not " + duration + ".");
        }
        return micros;
    }

    /** The first row's time by the corrected clock. */
    long start() {
        return rows.blocks().get(0).firstTime() + offset;
    }

    long end() {
        List<Extent> blocks = rows.blocks();
        return blocks.get(blocks.size() - 1).lastTime() + offset;
    }

    /** The channels as the new dataset has them. */
    List<Channel> renamed() {
        return channels.stream()
                .flatMap(name -> statisticsOf(name).stream()
                        .map(statistic -> new Channel(
                                statistic.nameFor(prefix + name),
                                dataset.channel(name).unit())))
                .toList();
    }

    List<Statistic> statisticsOf(String channel) {
        return statistics.getOrDefault(channel, List.of(Statistic.MEAN));
    }

    String period() {
        return "'" + dataset.name() + "' runs from " + Micros.instant(start()) + " to " + Micros.instant(end())
                + (offset == 0 ? "" : " with its offset of " + Micros.duration(offset));
    }

    private static Map<String, List<Statistic>> statistics(String field, JoinSource source, List<String> taken) {
        Map<String, List<Statistic>> byChannel = new HashMap<>();
        for (JoinRequest.ChannelStatistics asked :
                Objects.requireNonNullElse(source.statistics(), List.<JoinRequest.ChannelStatistics>of())) {
            if (asked == null
                    || asked.keep() == null
                    || asked.keep().isEmpty()
                    || asked.keep().stream().anyMatch(Objects::isNull)) {
                throw ApiException.unusable(
                        "Each of '" + field + ".statistics' needs a 'channel', and at least one statistic to 'keep'.");
            }
            if (asked.channel() == null || !taken.contains(asked.channel())) {
                throw ApiException.unusable("'" + field + ".statistics' names the channel '" + asked.channel()
                        + "', which is not among those taken.");
            }
            if (byChannel.put(
                            asked.channel(),
                            asked.keep().stream()
                                    .map(Objects::requireNonNull)
                                    .distinct()
                                    .toList())
                    != null) {
                throw ApiException.unusable(
                        "'" + field + ".statistics' names the channel '" + asked.channel() + "' twice.");
            }
        }
        if (!byChannel.isEmpty() && source.method() == JoinMethod.INTERPOLATE) {
            throw ApiException.unusable(
                    "'" + field + ".statistics' are taken over each step, and cannot be interpolated.");
        }
        return byChannel;
    }

    private static long micros(String field, Duration duration) {
        if (duration.compareTo(LONGEST) > 0 || duration.compareTo(LONGEST.negated()) < 0) {
            throw ApiException.unusable("'" + field + "' is longer than the calendar.");
        }
        return Micros.of(duration);
    }
}

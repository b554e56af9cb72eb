package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Words;
import org.jspecify.annotations.Nullable;

/** A {@link ChannelLimit} as it is asked for. It is on the measured value, and one value is enough, unless it says otherwise. */
@Schema(requiredProperties = {"channel", "side", "level", "threshold"})
record LimitRequest(
        @Nullable String channel,
        ChannelLimit.@Nullable Basis basis,
        ChannelLimit.@Nullable Side side,
        @Nullable AlarmLevel level,
        @Nullable Double threshold,
        @Nullable Integer consecutive) {
    private static final int MOST = 512;

    /** Refuses limits that are incomplete, or that contradict each other. */
    static List<ChannelLimit> limitsOf(List<@Nullable LimitRequest> requests) {
        if (requests.size() > MOST) {
            throw ApiException.unusable("A monitor may have up to " + MOST + " limits.");
        }
        List<ChannelLimit> limits = requests.stream().map(LimitRequest::limitOf).toList();
        for (int one = 0; one < limits.size(); one++) {
            for (int other = 0; other < limits.size(); other++) {
                if (one != other) {
                    requireConsistent(limits.get(one), limits.get(other));
                }
            }
        }
        return limits;
    }

    /** Refuses a limit that could never be judged, as after a slip in its channel's name. */
    static void requireChannels(List<ChannelLimit> limits, StoredModel model, Dataset observations) {
        for (ChannelLimit limit : limits) {
            String channel = limit.channel();
            if (limit.basis() == ChannelLimit.Basis.CORRECTED
                    && !model.model().outputs().contains(channel)) {
                throw ApiException.unusable(
                        "'%s' is no output of %s, so it has no corrected value. Limit its measured one."
                                .formatted(channel, model.ref()));
            }
            if (!model.model().channels().contains(channel)
                    && observations.channels().stream()
                            .noneMatch(known -> known.name().equals(channel))) {
                throw ApiException.unusable("A limit names the channel '%s', which neither %s nor the readings have."
                        .formatted(channel, model.ref()));
            }
        }
    }

    private static ChannelLimit limitOf(@Nullable LimitRequest request) {
        if (request == null
                || request.channel == null
                || request.side == null
                || request.level == null
                || request.threshold == null) {
            throw ApiException.unusable("Each of the 'limits' needs a channel, a side (above or below), a level"
                    + " (warning or action) and a threshold.");
        }
        return new ChannelLimit(
                request.channel,
                Objects.requireNonNullElse(request.basis, ChannelLimit.Basis.MEASURED),
                request.side,
                request.level,
                request.threshold,
                Objects.requireNonNullElse(request.consecutive, 1));
    }

    private static void requireConsistent(ChannelLimit one, ChannelLimit other) {
        if (!one.channel().equals(other.channel()) || one.basis() != other.basis()) {
            return;
        }
        String value = "The " + Words.of(one.basis()) + " value of '" + one.channel() + "'";
        if (one.side() != other.side()) {
            if (one.passedBy(other.threshold())) {
                throw ApiException.unusable(
                        value + " has a lower limit above its upper one, so it would always alarm.");
            }
        } else if (one.level() == other.level()) {
            throw ApiException.unusable(
                    value + " has two " + Words.of(one.level()) + " levels " + Words.of(one.side()) + ".");
        } else if (one.level() == AlarmLevel.ACTION && one.passedBy(other.threshold())) {
            throw ApiException.unusable(value + " would reach its action level before its warning level.");
        }
    }
}

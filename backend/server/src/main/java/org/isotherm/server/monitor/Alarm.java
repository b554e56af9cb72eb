package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmKey;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.core.alarm.ChannelLimit;
import org.isotherm.core.alarm.Escalation;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.scoring.LeadingOutput;
import org.jspecify.annotations.Nullable;

/**
 * An episode of a monitor, as the API and webhooks show it.
 *
 * @param channel that of a limit alarm, or of a sensor alarm unless its fault is the clock
 * @param start the row time at which the rule first held; for a stale one, when the wait ran out
 * @param end the time of the last quiet row; for a stale one, when the wait began anew
 * @param channels the outputs that contribute most, largest first
 * @param explainedBy the one output or confounder that accounts for a structural alarm
 * @param flaggedRows the rows from its start on that exceeded their limit, lay beyond the range, had drifted or were faulty, by its kind
 * @param extrapolated whether any of those rows lay beyond what the model has seen
 * @param withdrawn whether late rows or corrections have undone it, or joined it to another
 * @param raisedAt when the server first saw it
 * @param escalations oldest first
 * @param acknowledgement the latest; null again once the alarm has been escalated since
 * @param comments how many it has
 * @param labels of the channels that it names, where they have one
 */
public record Alarm(
        String id,
        String monitor,
        String monitorName,
        @Nullable String structure,
        AlarmKind kind,
        AlarmLevel level,
        @Nullable String channel,
        @Nullable SensorFault fault,
        @Nullable PassedLimit limit,
        Instant start,
        @Nullable Instant end,
        boolean open,
        @Nullable Peak peak,
        List<LeadingOutput> channels,
        @Nullable String explainedBy,
        long flaggedRows,
        boolean extrapolated,
        long extrapolatedRows,
        boolean withdrawn,
        Instant raisedAt,
        List<Escalated> escalations,
        @Nullable Acknowledgement acknowledgement,
        @Nullable Cause cause,
        long comments,
        Map<String, String> labels) {

    /** The flagged row whose statistic is the largest multiple of its limit. For drift, the limit is 1. */
    @Schema(name = "AlarmPeak")
    public record Peak(Instant time, double statistic, double limit) {}

    /**
     * The limit of a limit alarm.
     *
     * @param value the one that lay furthest beyond it, in the channel's unit
     * @param time that of this value
     */
    public record PassedLimit(
            ChannelLimit.Basis basis,
            ChannelLimit.Side side,
            double threshold,
            int consecutive,
            double value,
            Instant time) {
        static PassedLimit of(ChannelLimit limit, Peak peak) {
            return new PassedLimit(
                    limit.basis(),
                    limit.side(),
                    limit.threshold(),
                    limit.consecutive(),
                    limit.signed(peak.statistic()),
                    peak.time());
        }
    }

    public record Acknowledgement(String by, Instant at, String comment) {}

    /** What somebody has found to be behind an alarm. */
    public enum Cause {
        DAMAGE,
        SENSOR,
        WORKS,
        WEATHER,
        UNKNOWN
    }

    /** An {@link Escalation}, at the time of its row. */
    @Schema(name = "AlarmEscalation")
    public record Escalated(
            Instant time,
            Escalation.Reason reason,
            double ratio,
            @Nullable String output) {
        static Escalated of(Escalation found) {
            return new Escalated(Micros.instant(found.place().time()), found.reason(), found.ratio(), found.output());
        }

        /** Whether whoever was told of the other one knows of this, though changed rows may have moved it. */
        boolean sameNewsAs(Escalated told) {
            return (reason == Escalation.Reason.WORSE || Objects.equals(output, told.output))
                    && !Escalation.muchWorse(ratio, told.ratio);
        }
    }

    AlarmKey key() {
        return limit == null || channel == null
                ? new AlarmKey(kind, channel, fault, null)
                : AlarmKey.of(new ChannelLimit(
                        channel, limit.basis(), limit.side(), level, limit.threshold(), limit.consecutive()));
    }
}

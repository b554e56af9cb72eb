package org.isotherm.server.monitor;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.scoring.LeadingOutput;
import org.jspecify.annotations.Nullable;

/**
 * An episode of a monitor, as the API and webhooks show it.
 *
 * @param start the row time at which the rule first held; for a stale one, when the wait ran out
 * @param end the time of the last quiet row; for a stale one, when the wait began anew
 * @param channels the outputs that contribute most, largest first
 * @param flaggedRows the rows from its start on that exceeded the limit, lay beyond the range or had drifted, by its kind
 * @param extrapolated whether any of those rows lay beyond what the model has seen
 * @param withdrawn whether late rows have undone it, or joined it to another
 * @param raisedAt when the server first saw it
 */
record Alarm(
        String id,
        String monitor,
        String monitorName,
        AlarmKind kind,
        Instant start,
        @Nullable Instant end,
        boolean open,
        @Nullable Peak peak,
        List<LeadingOutput> channels,
        long flaggedRows,
        boolean extrapolated,
        long extrapolatedRows,
        boolean withdrawn,
        Instant raisedAt,
        @Nullable Acknowledgement acknowledgement) {

    /** The flagged row whose statistic is the largest multiple of its limit. For drift, the limit is 1. */
    @Schema(name = "AlarmPeak")
    record Peak(Instant time, double statistic, double limit) {}

    record Acknowledgement(String by, Instant at, String comment) {}
}

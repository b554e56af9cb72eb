package org.isotherm.server.notification;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.outbox.DestinationType;
import org.jspecify.annotations.Nullable;

/**
 * Somebody or something that is told of a structure's alarms, as the API shows it.
 *
 * @param target the e-mail address, or only the host of the URL
 * @param kinds empty if it gets only the alarms that others pass on
 * @param remindAfter how long after its message an alarm that nobody has acknowledged is sent again
 * @param forwardAfter how long after that reminder, or else after the message, it is passed on
 * @param forwardTo the id of the recipient who then gets it
 * @param disabledReason why the server itself has disabled it
 * @param pending how many alarms and messages wait
 * @param lastDelivery the state of the newest message
 * @param secret the key of a webhook's signatures, shown only when it is made
 */
record Recipient(
        String id,
        String structure,
        DestinationType type,
        String name,
        String target,
        List<AlarmKind> kinds,
        AlarmLevel leastLevel,
        @Nullable Duration remindAfter,
        @Nullable Duration forwardAfter,
        @Nullable String forwardTo,
        boolean enabled,
        @Nullable String disabledReason,
        String createdBy,
        Instant createdAt,
        long pending,
        Delivery.@Nullable State lastDelivery,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret) {

    @Override
    public String toString() {
        return "Recipient " + id;
    }
}

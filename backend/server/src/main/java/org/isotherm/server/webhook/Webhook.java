package org.isotherm.server.webhook;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.outbox.Delivery;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of alarms, as the API shows it.
 *
 * @param monitor the only monitor whose alarms it gets, or null for all
 * @param disabledReason why the server itself has disabled it
 * @param pending how many messages wait to be delivered
 * @param lastDelivery the state of the newest message
 * @param secret the key of its signatures, shown only when the webhook is made
 */
record Webhook(
        String id,
        String url,
        String description,
        @Nullable String monitor,
        List<AlarmKind> kinds,
        boolean enabled,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String disabledReason,
        String createdBy,
        Instant createdAt,
        long pending,
        Delivery.@Nullable State lastDelivery,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String secret) {}

package org.isotherm.server.notification;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.core.alarm.AlarmLevel;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.TargetRule;
import org.jspecify.annotations.Nullable;

/**
 * A recipient's row. {@link Recipient} explains its fields.
 *
 * @param address an e-mail address, or else a URL, which is a secret
 * @param secret PagerDuty's integration key or a webhook's signing key; otherwise empty
 */
record StoredRecipient(
        String id,
        String structure,
        DestinationType type,
        String name,
        String address,
        String secret,
        List<AlarmKind> kinds,
        AlarmLevel leastLevel,
        @Nullable Duration remindAfter,
        @Nullable Duration forwardAfter,
        @Nullable String forwardTo,
        boolean enabled,
        @Nullable String disabledReason,
        String createdBy,
        Instant createdAt) {

    /** As much of its address as may be shown. */
    String target() {
        return type == DestinationType.EMAIL ? address : TargetRule.host(address);
    }

    @Override
    public String toString() {
        return "Recipient " + id;
    }
}

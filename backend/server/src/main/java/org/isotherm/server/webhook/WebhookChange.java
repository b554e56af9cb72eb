package org.isotherm.server.webhook;

import java.util.List;
import java.util.Objects;
import org.isotherm.core.alarm.AlarmKind;
import org.isotherm.server.outbox.TargetRule;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/** What can be changed in a webhook. What is null stays. */
record WebhookChange(
        @Nullable String url,
        @Nullable String description,
        @Nullable List<AlarmKind> kinds,
        @Nullable Boolean enabled) {
    private static final int LONGEST_DESCRIPTION = 500;

    void check(TargetRule rule) {
        if (description != null && description.length() > LONGEST_DESCRIPTION) {
            throw ApiException.unusable("'description' may have up to " + LONGEST_DESCRIPTION + " characters.");
        }
        if (kinds != null && (kinds.isEmpty() || kinds.stream().anyMatch(Objects::isNull))) {
            throw ApiException.unusable(
                    "'kinds' must list one or more of structural, limit, drift, sensor, out-of-range and stale.");
        }
        if (url != null) {
            rule.check(url);
        }
    }
}

package org.isotherm.server.outbox;

import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code isotherm.webhooks} settings, which hold for every type of destination.
 *
 * @param allowedNetworks addresses and CIDR ranges that may be targets although they are not public
 * @param timeout how long one attempt may take in all
 * @param retryDelays the wait after each failed attempt; a message fails for good when they are used up
 */
@ConfigurationProperties("isotherm.webhooks")
record OutboxSettings(
        @DefaultValue List<String> allowedNetworks,
        @DefaultValue("15s") Duration timeout,

        @DefaultValue({"5s", "30s", "2m", "10m", "30m", "1h", "3h", "6h", "12h", "24h", "24h"})
        List<Duration> retryDelays) {}

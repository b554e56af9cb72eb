package org.isotherm.server.notification;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code isotherm.notifications} settings, which {@link StormRule} explains.
 *
 * @param gather how long to wait for further alarms before a summary
 * @param window the time within which a recipient gets only a few messages
 */
@ConfigurationProperties("isotherm.notifications")
record NotificationSettings(
        @DefaultValue("15s") Duration gather,
        @DefaultValue("10m") Duration window) {}

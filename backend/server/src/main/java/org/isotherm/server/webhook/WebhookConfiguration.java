package org.isotherm.server.webhook;

import com.github.kagkarlsson.scheduler.task.Task;
import java.net.InetAddress;
import org.isotherm.server.job.Retention;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the sender to the system's name service, behind the rule for targets, and clears the log. */
@Configuration(proxyBeanMethods = false)
class WebhookConfiguration {
    @Bean
    TargetRule webhookTargetRule(WebhookSettings settings) {
        return new TargetRule(InetAddress::getAllByName, settings.allowedNetworks());
    }

    @Bean
    Sender webhookSender(TargetRule rule, WebhookSettings settings) {
        return new Sender(rule, settings.timeout());
    }

    @Bean
    Task<Void> clearOldDeliveries(Retention retention, Deliveries deliveries) {
        return retention.task("clear-old-deliveries", "isotherm.webhooks.retention", deliveries::deleteFinishedBefore);
    }
}

package org.isotherm.server.outbox;

import com.github.kagkarlsson.scheduler.task.Task;
import java.net.InetAddress;
import org.isotherm.server.job.Retention;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Wires the sender to the system's name service, behind the rule for targets, and clears the log. */
@Configuration(proxyBeanMethods = false)
class OutboxConfiguration {
    @Bean
    TargetRule targetRule(OutboxSettings settings) {
        return new TargetRule(InetAddress::getAllByName, settings.allowedNetworks());
    }

    @Bean
    HttpSender httpSender(TargetRule rule, OutboxSettings settings) {
        return new HttpSender(rule, settings.timeout());
    }

    @Bean
    Task<Void> clearOldDeliveries(Retention retention, Deliveries deliveries) {
        return retention.task("clear-old-deliveries", "isotherm.webhooks.retention", deliveries::deleteFinishedBefore);
    }
}

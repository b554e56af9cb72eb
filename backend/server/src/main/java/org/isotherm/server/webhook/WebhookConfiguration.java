package org.isotherm.server.webhook;

import java.net.InetAddress;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Wires the sender to the system's name service, behind the rule for targets. */
@Configuration(proxyBeanMethods = false)
@EnableScheduling
class WebhookConfiguration {
    @Bean
    TargetRule webhookTargetRule(WebhookSettings settings) {
        return new TargetRule(InetAddress::getAllByName, settings.allowedNetworks());
    }

    @Bean
    Sender webhookSender(TargetRule rule, WebhookSettings settings) {
        return new Sender(rule, settings.timeout());
    }
}

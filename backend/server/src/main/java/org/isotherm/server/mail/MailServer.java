package org.isotherm.server.mail;

import java.net.URI;
import java.util.Optional;
import java.util.stream.Stream;
import org.isotherm.server.access.PublicUrl;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** The mail server, if the operator has named one. Since no user chooses it, it may have a private address. */
@Component
class MailServer {
    static final String MISSING =
            "No mail server is set. Start Isotherm with SPRING_MAIL_HOST and, as your server needs,"
                    + " SPRING_MAIL_PORT, SPRING_MAIL_USERNAME and SPRING_MAIL_PASSWORD.";

    private final ObjectProvider<JavaMailSenderImpl> senders;
    private final PublicUrl url;

    MailServer(ObjectProvider<JavaMailSenderImpl> senders, PublicUrl url) {
        this.senders = senders;
        this.url = url;
    }

    /** Spring also makes a sender for an empty host, which would then mean localhost. */
    Optional<JavaMailSenderImpl> sender() {
        return Optional.ofNullable(senders.getIfAvailable()).filter(sender -> StringUtils.hasText(sender.getHost()));
    }

    /** Jakarta Mail's own setting, or else the user name if it is an address, or else one at the service's host. */
    String from(JavaMailSenderImpl sender) {
        return Stream.of(sender.getJavaMailProperties().getProperty("mail.from"), sender.getUsername())
                .filter(address -> address != null && address.contains("@"))
                .findFirst()
                .orElseGet(() -> {
                    String host = URI.create(url.orLocal(0)).getHost();
                    return "isotherm@" + (host.matches("[\\d.]+|\\[.*") ? "localhost" : host);
                });
    }
}

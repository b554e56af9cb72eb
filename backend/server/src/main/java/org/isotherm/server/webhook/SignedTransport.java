package org.isotherm.server.webhook;

import java.time.Instant;
import java.util.Map;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.HttpSender;
import org.isotherm.server.outbox.HttpTransport;
import org.springframework.stereotype.Component;

/** Signs each attempt anew, with the headers of the Standard Webhooks specification. */
@Component
class SignedTransport extends HttpTransport {

    SignedTransport(HttpSender sender) {
        super(DestinationType.WEBHOOK, sender);
    }

    @Override
    protected Map<String, String> headers(Envelope message) {
        long time = Instant.now().getEpochSecond();
        return Map.of(
                "webhook-id", message.id(),
                "webhook-timestamp", Long.toString(time),
                "webhook-signature", Signatures.sign(message.secret(), message.id(), time, message.payload()));
    }
}

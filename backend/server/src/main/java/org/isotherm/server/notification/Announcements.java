package org.isotherm.server.notification;

import org.isotherm.server.notification.format.Message;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.webhook.WebhookEvents;
import org.springframework.stereotype.Component;

/** Tells a structure's recipients of trouble that is no alarm. It counts as a warning, and is not repeated. */
@Component
public class Announcements {
    private final RecipientTable recipients;
    private final Messenger messenger;
    private final WebhookEvents webhooks;

    Announcements(RecipientTable recipients, Messenger messenger, WebhookEvents webhooks) {
        this.recipients = recipients;
        this.messenger = messenger;
        this.webhooks = webhooks;
    }

    /**
     * Queues it in the caller's transaction.
     *
     * @param subject the id of what it is about
     * @param data what a signed webhook gets in place of the message
     */
    public void queue(Structure structure, String event, String subject, Message message, Object data) {
        for (StoredRecipient recipient : recipients.takingWarnings(structure)) {
            if (recipient.type() == DestinationType.WEBHOOK) {
                webhooks.queue(recipient.id(), event, subject, data);
            } else {
                messenger.send(recipient, event, subject, message);
            }
        }
    }
}

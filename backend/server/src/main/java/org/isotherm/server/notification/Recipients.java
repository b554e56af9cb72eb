package org.isotherm.server.notification;

import java.util.List;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.mail.Mailer;
import org.isotherm.server.outbox.Deliveries;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.TargetRule;
import org.isotherm.server.structure.Structure;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Words;
import org.isotherm.server.webhook.WebhookEvents;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Adds, changes, tests and deletes a structure's recipients. */
@Service
class Recipients {
    private final RecipientTable table;
    private final Notices notices;
    private final Messenger messenger;
    private final WebhookEvents webhooks;
    private final Deliveries deliveries;
    private final TargetRule rule;
    private final Mailer mailer;
    private final AuditLog audit;

    Recipients(
            RecipientTable table,
            Notices notices,
            Messenger messenger,
            WebhookEvents webhooks,
            Deliveries deliveries,
            TargetRule rule,
            Mailer mailer,
            AuditLog audit) {
        this.table = table;
        this.notices = notices;
        this.messenger = messenger;
        this.webhooks = webhooks;
        this.deliveries = deliveries;
        this.rule = rule;
        this.mailer = mailer;
        this.audit = audit;
    }

    @Transactional
    Recipient create(Structure structure, RecipientRequest request, Caller caller) {
        StoredRecipient made = request.create(structure.id(), caller.name());
        if (made.type() == DestinationType.EMAIL) {
            mailer.requireServer();
        } else {
            rule.check(made.address());
        }
        save(structure, made, "recipient.create", caller);
        return view(made, made.type() == DestinationType.WEBHOOK);
    }

    @Transactional
    Recipient change(Structure structure, String id, RecipientRequest request, Caller caller) {
        StoredRecipient before = table.lock(structure, id);
        StoredRecipient after = request.appliedTo(before);
        if (request.url() != null) {
            rule.check(after.address());
        }
        save(structure, after, before.enabled() && !after.enabled() ? "recipient.disable" : "recipient.change", caller);
        return view(after);
    }

    @Transactional
    void delete(Structure structure, String id, Caller caller) {
        StoredRecipient recipient = table.lock(structure, id);
        List<StoredRecipient> relying = table.forwardingTo(recipient);
        if (!relying.isEmpty()) {
            throw ApiException.conflict(relying.get(0).name() + " passes alarms on to " + recipient.name()
                    + ". Give it another second recipient, or none, first.");
        }
        table.delete(recipient);
        record(caller, "recipient.delete", structure, recipient);
    }

    Delivery test(Structure structure, String id, Caller caller) {
        StoredRecipient recipient = table.get(structure, id);
        record(caller, "recipient.test", structure, recipient);
        return recipient.type() == DestinationType.WEBHOOK
                ? webhooks.test(id)
                : messenger.test(structure, recipient, caller);
    }

    @Transactional
    Delivery retry(Structure structure, String id, String delivery, Caller caller) {
        record(caller, "recipient.retry", structure, table.get(structure, id));
        return deliveries.retry(id, delivery);
    }

    Recipient view(StoredRecipient recipient) {
        return view(recipient, false);
    }

    private Recipient view(StoredRecipient recipient, boolean withSecret) {
        return new Recipient(
                recipient.id(),
                recipient.structure(),
                recipient.type(),
                recipient.name(),
                recipient.target(),
                recipient.kinds(),
                recipient.leastLevel(),
                recipient.remindAfter(),
                recipient.forwardAfter(),
                recipient.forwardTo(),
                recipient.enabled(),
                recipient.disabledReason(),
                recipient.createdBy(),
                recipient.createdAt(),
                // In this order, what moves from one to the other meanwhile is not missed.
                notices.waitingAlarms(recipient.id()) + deliveries.pending(recipient.id()),
                deliveries.lastState(recipient.id()),
                withSecret ? recipient.secret() : null);
    }

    private void save(Structure structure, StoredRecipient recipient, String action, Caller caller) {
        if (recipient.forwardTo() != null
                && table.find(structure, recipient.forwardTo())
                        .filter(second -> second.type() != DestinationType.WEBHOOK
                                && !second.id().equals(recipient.id()))
                        .isEmpty()) {
            throw ApiException.unusable(
                    "'forwardTo' must be another recipient of this structure, and no signed webhook, but is '"
                            + recipient.forwardTo() + "'.");
        }
        table.save(recipient);
        notices.catchUp(structure.id());
        record(caller, action, structure, recipient);
    }

    private void record(Caller caller, String action, Structure structure, StoredRecipient recipient) {
        audit.record(
                caller,
                action,
                recipient.id(),
                "%s (%s, %s) of %s: %s from the level %s, remindAfter %s, forwardTo %s, forwardAfter %s"
                        .formatted(
                                recipient.name(),
                                Words.of(recipient.type()),
                                recipient.target(),
                                structure.name(),
                                recipient.kinds().stream().map(Words::of).toList(),
                                Words.of(recipient.leastLevel()),
                                Objects.toString(recipient.remindAfter(), "off"),
                                Objects.toString(recipient.forwardTo(), "nobody"),
                                Objects.toString(recipient.forwardAfter(), "off")));
    }
}

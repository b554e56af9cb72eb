package org.isotherm.server.mail;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Permission;
import org.isotherm.server.access.Requires;
import org.isotherm.server.access.ViewLinks;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.outbox.Deliveries;
import org.isotherm.server.outbox.Delivery;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Whether mail can be sent, and the log of invitations, password resets and reports. */
@RestController
@RequestMapping("/api/v1/mail")
@Tag(name = "Notifications")
class MailController {
    private final Mailer mailer;
    private final Deliveries deliveries;
    private final ViewLinks links;
    private final AuditLog audit;

    /**
     * Whether there is a mail server.
     *
     * @param advice what to set, if there is none
     * @param publicUrl where the links in messages about alarms lead
     */
    record MailStatus(boolean configured, @Nullable String advice, String publicUrl) {}

    MailController(Mailer mailer, Deliveries deliveries, ViewLinks links, AuditLog audit) {
        this.mailer = mailer;
        this.deliveries = deliveries;
        this.links = links;
        this.audit = audit;
    }

    @GetMapping
    @Requires(Permission.ANALYSE)
    @Operation(summary = "Say whether a mail server is set, and if not, what to set")
    MailStatus getMailStatus() {
        boolean configured = mailer.configured();
        return new MailStatus(configured, configured ? null : MailServer.MISSING, links.origin());
    }

    @GetMapping("/deliveries")
    @Requires(Permission.ADMIN)
    @Operation(summary = "List the mailed invitations, password resets and reports with their attempts, newest first")
    Page<Delivery> listMailDeliveries(Paging paging) {
        return deliveries.page(Mailer.DESTINATION, paging);
    }

    @PostMapping("/deliveries/{delivery}/retry")
    @Requires(Permission.ADMIN)
    @Operation(summary = "Try again to send a mail that has not been delivered")
    @Transactional
    Delivery retryMailDelivery(@PathVariable String delivery, Caller caller) {
        audit.record(caller, "mail.retry", delivery, null);
        return deliveries.retry(Mailer.DESTINATION, delivery);
    }
}

package org.isotherm.server.account;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import org.isotherm.server.access.Caller;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.mail.Mail;
import org.isotherm.server.mail.MailAddresses;
import org.isotherm.server.mail.Mailer;
import org.isotherm.server.web.PlainText;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Mails invitations and password resets, in the transaction that makes the link. */
@Component
class LinkMails {
    static final String DESCRIPTION = "An address to mail the link to. That needs a mail server";

    private static final String TYPE = "account.link";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private final Mailer mailer;
    private final AuditLog audit;

    LinkMails(Mailer mailer, AuditLog audit) {
        this.mailer = mailer;
        this.audit = audit;
    }

    /** Mails a new link if there is an address, and returns the link. */
    OneTimeLink.View sendIfAsked(OneTimeLink.View link, @Nullable String email, Caller caller) {
        if (email == null) {
            return link;
        }
        String to = MailAddresses.checked("email", email);
        mailer.requireServer();
        String name = Objects.requireNonNull(link.name());
        boolean invitation = link.kind() == OneTimeLink.Kind.INVITATION;
        String text = """
                %s has %s, the service that monitors your structures.

                Your user name is %s. Open this link to choose %s password:

                %s

                It works once, until %s. If you did not expect this mail, do not use the link or pass it on.
                """.formatted(
                        PlainText.line(caller.name(), 200),
                        invitation ? "invited you to Isotherm" : "made you a password link for Isotherm",
                        name,
                        invitation ? "your" : "a new",
                        link.link(),
                        TIME.format(link.expiresAt()));
        String subject = invitation ? "Your invitation to Isotherm" : "Choose a new password for Isotherm";
        mailer.queue(to, TYPE, about(name), Mail.secret(subject, text));
        audit.record(caller, invitation ? "invitation.mail" : "user.reset-mail", name, to);
        return link;
    }

    /** Takes back a waiting mail whose link no longer works. */
    void cancel(String name) {
        mailer.cancel(TYPE, about(name));
    }

    private static String about(String name) {
        return "link:" + name.toLowerCase(Locale.ROOT);
    }
}

package org.isotherm.server.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.activation.DataHandler;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.ParameterList;
import jakarta.mail.util.ByteArrayDataSource;
import java.io.UnsupportedEncodingException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Objects;
import org.isotherm.server.outbox.DestinationType;
import org.isotherm.server.outbox.Transport;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.StoredJson;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.mail.MailException;
import org.springframework.mail.MailSendException;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.mail.javamail.MimeMessageHelper;
import org.springframework.stereotype.Component;

/** Hands one mail to the mail server. */
@Component
class SmtpTransport implements Transport {
    private static final int LONGEST_HEADER = 250;

    private final MailServer server;

    SmtpTransport(MailServer server) {
        this.server = server;
    }

    @Override
    public DestinationType type() {
        return DestinationType.EMAIL;
    }

    /** The time limits in application.yml hold for each step of SMTP, of which there are about ten. */
    @Override
    public Duration longestAttempt() {
        return Duration.ofMinutes(3);
    }

    @Override
    public Outcome send(Envelope message) {
        JavaMailSenderImpl sender = server.sender().orElse(null);
        if (sender == null) {
            return Outcome.failed(MailServer.MISSING);
        }
        try {
            sender.send(compose(sender, message));
            return Outcome.SENT;
        } catch (MailException | MessagingException | UnsupportedEncodingException e) {
            return Outcome.failed("The mail server " + sender.getHost() + " did not take it", reason(e));
        }
    }

    private MimeMessage compose(JavaMailSenderImpl sender, Envelope message)
            throws MessagingException, UnsupportedEncodingException {
        Mailer.Addressed addressed = StoredJson.read(Objects.requireNonNull(message.content()), Mailer.Addressed.class);
        Mail mail = addressed.mail();
        MimeMessage mime = sender.createMimeMessage();
        boolean parts = mail.html() != null || mail.attachment() != null;
        MimeMessageHelper helper = new MimeMessageHelper(
                mime,
                parts ? MimeMessageHelper.MULTIPART_MODE_MIXED : MimeMessageHelper.MULTIPART_MODE_NO,
                UTF_8.name());
        InternetAddress from = new InternetAddress(server.from(sender), true);
        helper.setFrom(from.getAddress(), Objects.requireNonNullElse(from.getPersonal(), "Isotherm"));
        helper.setTo(Objects.requireNonNullElse(addressed.to(), message.address()));
        helper.setSubject(header(mail.subject()));
        // The same at each attempt, so that a mailbox can drop a second copy.
        mime.setHeader("Message-ID", "<" + message.id() + from.getAddress().replaceFirst(".*@", "@") + ">");
        mime.setHeader("Auto-Submitted", "auto-generated");
        if (mail.html() == null) {
            helper.setText(mail.text());
        } else {
            helper.setText(mail.text(), mail.html());
        }
        if (mail.attachment() != null) {
            helper.getRootMimeMultipart().addBodyPart(part(mail.attachment()));
        }
        return mime;
    }

    /** Jakarta Mail would write the name in the machine's own character set. */
    private static MimeBodyPart part(Mail.Attachment file) throws MessagingException {
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(file.bytes(), file.type())));
        part.setHeader("Content-Transfer-Encoding", "base64");
        ParameterList name = new ParameterList();
        name.set("filename", header(file.name()), UTF_8.name());
        part.setHeader("Content-Disposition", new ContentDisposition(Part.ATTACHMENT, name).toString());
        return part;
    }

    /** A mail program would decode whatever looks like an encoded word of RFC 2047. */
    private static String header(String text) {
        return PlainText.line(text, LONGEST_HEADER).replace("=?", "= ?");
    }

    /** A spam filter's refusal may quote a link, which can be a secret. */
    private static String reason(Exception failure) {
        Throwable first = failure instanceof MailSendException send && send.getMessageExceptions().length > 0
                ? send.getMessageExceptions()[0]
                : failure;
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(first);
        String text = cause instanceof UnknownHostException
                ? "The host is unknown."
                : Objects.toString(cause.getMessage(), cause.getClass().getSimpleName());
        return text.strip().replaceAll("token=\\S*", "token=…");
    }
}

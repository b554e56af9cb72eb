package org.isotherm.server.mail;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.Awaitility;
import org.isotherm.server.Api;
import org.springframework.boot.SpringApplication;
import org.springframework.mail.javamail.JavaMailSenderImpl;

/** A real SMTP server on loopback, to which the shared server sends its mail. Each test uses addresses of its own. */
public final class Mailbox {
    private static final GreenMail SERVER =
            new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());

    static {
        SERVER.start();
        SpringApplication.getShutdownHandlers().add(SERVER::stop);
    }

    private Mailbox() {}

    /** A mail as its reader's program decodes it. {@code html} is empty if it has none. */
    public record Received(MimeMessage mime, String subject, String text, String html, List<Part> attachments) {}

    public static int port() {
        return SERVER.getSmtp().getPort();
    }

    public static String newAddress() {
        return Api.unique("reader") + "@isotherm.test";
    }

    /** What an address has got, oldest first. */
    public static List<Received> of(String address) {
        return SERVER.findReceivedMessages(user -> user.getEmail().equals(address), message -> true)
                .map(Mailbox::read)
                .toList();
    }

    /** The same, once it is at least so many. */
    public static List<Received> await(String address, int count) {
        return Awaitility.await()
                .atMost(Duration.ofSeconds(90))
                .until(() -> of(address), mails -> mails.size() >= count);
    }

    /** Runs a part of a test as if SPRING_MAIL_HOST were empty. */
    public static void withoutServer(JavaMailSenderImpl sender, Runnable test) {
        String host = sender.getHost();
        sender.setHost("");
        try {
            test.run();
        } finally {
            sender.setHost(host);
        }
    }

    private static Received read(MimeMessage mime) {
        try {
            List<Part> parts = new ArrayList<>();
            collect(mime, parts);
            String text = "";
            String html = "";
            List<Part> attachments = new ArrayList<>();
            for (Part part : parts) {
                if (Part.ATTACHMENT.equals(part.getDisposition())) {
                    attachments.add(part);
                } else if (part.isMimeType("text/html")) {
                    html = (String) part.getContent();
                } else {
                    text = ((String) part.getContent()).replace("\r\n", "\n");
                }
            }
            return new Received(mime, mime.getSubject(), text, html, attachments);
        } catch (MessagingException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void collect(Part part, List<Part> leaves) throws MessagingException, IOException {
        if (part.getContent() instanceof Multipart parts) {
            for (int i = 0; i < parts.getCount(); i++) {
                collect(parts.getBodyPart(i), leaves);
            }
        } else {
            leaves.add(part);
        }
    }
}

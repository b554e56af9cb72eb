package org.isotherm.server.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import jakarta.mail.Part;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

class MailTest extends ServerTest {
    private final String reader = Mailbox.newAddress();

    @Autowired
    private Mailer mailer;

    @Autowired
    private JavaMailSenderImpl sender;

    @Autowired
    private TransactionTemplate transaction;

    @Test
    void aMailWithAFileGoesOutOnlyIfItsTransactionCommits() throws Exception {
        transaction.executeWithoutResult(status -> {
            mailer.queue(reader, "report.issued", Mail.of("Never", "Never"));
            status.setRollbackOnly();
        });
        byte[] file = new byte[200_000];
        new Random(1).nextBytes(file);
        String name = "Мост через реку \"Γέφυρα\" 大桥 in the month of December.pdf";
        queue(Mail.of("Мост\r\nBcc: other@isotherm.test =?UTF-8?Q?x?=", "−3 °C\n.\nEnd")
                .with(new Mail.Attachment(name, "application/pdf", file)));

        JsonNode logged = awaitState("delivered");
        assertThat(Mailbox.of(reader)).hasSize(1);
        Mailbox.Received mail = Mailbox.of(reader).get(0);
        assertThat(mail.subject()).isEqualTo("Мост Bcc: other@isotherm.test = ?UTF-8?Q?x?=");
        assertThat(mail.mime().getAllRecipients()).hasSize(1);
        assertThat(mail.mime().getMessageID()).contains(logged.get("id").asString());
        assertThat(mail.text()).isEqualTo("−3 °C\n.\nEnd");
        Part attachment = mail.attachments().get(0);
        assertThat(attachment.getFileName()).isEqualTo(name);
        assertThat(attachment.getInputStream().readAllBytes()).isEqualTo(file);
        assertThat(logged.at("/payload/attachment").asString()).isEqualTo(name);
        assertThat(api.post(retry(logged), null).problem(409)).contains("no longer kept");
    }

    @Test
    void withoutAServerEverythingSaysWhatToSetAndTheMailIsKept() {
        Mailbox.withoutServer(sender, () -> {
            assertThat(api.get("/mail").get("advice").asString()).contains("SPRING_MAIL_HOST");
            assertThatThrownBy(mailer::requireServer).hasMessageContaining("SPRING_MAIL_HOST");
            queue(Mail.of("Later", "Text"));
            assertThat(awaitState("failed").at("/attempts/2/error").asString()).contains("SPRING_MAIL_HOST");
        });
        assertThat(api.get("/mail").get("configured").asBoolean()).isTrue();
        api.post(retry(awaitState("failed")), null).expect(200);
        assertThat(Mailbox.await(reader, 1).get(0).subject()).isEqualTo("Later");
    }

    @Test
    void everyStepOfSmtpHasATimeLimit() {
        for (String limit : List.of("connectiontimeout", "timeout", "writetimeout")) {
            assertThat(sender.getSession().getProperty("mail.smtp." + limit)).isEqualTo("15000");
            assertThat(sender.getSession().getProperty("mail.smtps." + limit)).isEqualTo("15000");
        }
    }

    @Test
    void anAddressIsOneMailboxAtANamedDomain() {
        assertThat(MailAddresses.checked("email", " o'neil+dam@brücke.test "))
                .isEqualTo("o'neil+dam@xn--brcke-lva.test");
        for (String bad : List.of(
                "",
                "name",
                "a@b",
                "a@b.test, c@d.test",
                "a@b.test\nBcc: c@d.test",
                "A <a@b.test>",
                "a@[127.0.0.1]",
                "a@127.0.0.1",
                "a%inner@b.test")) {
            assertThatThrownBy(() -> MailAddresses.checked("email", bad))
                    .as(bad)
                    .hasMessageContaining("'email' must be one e-mail address");
        }
    }

    private void queue(Mail mail) {
        transaction.executeWithoutResult(status -> mailer.queue(reader, "report.issued", mail));
    }

    private JsonNode awaitState(String state) {
        return await().atMost(Duration.ofSeconds(90))
                .until(
                        () -> api.items("/mail/deliveries").stream()
                                .filter(item ->
                                        item.at("/payload/to").asString().equals(reader))
                                .findFirst()
                                .orElseThrow(),
                        item -> item.get("state").asString().equals(state));
    }

    private static String retry(JsonNode delivery) {
        return "/mail/deliveries/" + delivery.get("id").asString() + "/retry";
    }
}

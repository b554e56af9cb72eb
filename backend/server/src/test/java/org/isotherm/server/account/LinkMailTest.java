package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.mail.Mailbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.mail.javamail.JavaMailSenderImpl;
import tools.jackson.databind.JsonNode;

@ExtendWith(OutputCaptureExtension.class)
class LinkMailTest extends ServerTest {
    private final String name = Api.unique("owner");
    private final String reader = Mailbox.newAddress();

    @Autowired
    private JdbcClient jdbc;

    @Test
    void mailedLinksWorkAndAreInNoListOrLog(CapturedOutput log) {
        invite(reader).expect(201);
        String invitation = useLinkOfMail(1);
        api.post("/users/" + name + "/password-reset", Map.of("email", reader)).expect(201);
        String reset = useLinkOfMail(2);

        await().atMost(Duration.ofSeconds(90)).until(() -> keptMails() == 0);
        assertThat(api.items("/mail/deliveries") + " " + api.items("/audit?subject=" + name) + log.getAll())
                .contains(reader, "invitation.mail", "Your invitation to Isotherm")
                .doesNotContain(invitation, reset);
    }

    @Test
    void nobodyIsInvitedIfTheMailCannotBeQueued(@Autowired JavaMailSenderImpl sender) {
        assertThat(invite("nobody").problem(422)).contains("'email'");
        Mailbox.withoutServer(
                sender, () -> assertThat(invite(reader).problem(409)).contains("SPRING_MAIL_HOST"));
        assertThat(api.items("/invitations").toString()).doesNotContain(name);
    }

    @Test
    void aWaitingMailShowsNoLinkAndIsTakenBackWithIt() {
        // The first mail makes the destination, which is then paused.
        invite(Mailbox.newAddress()).expect(201);
        jdbc.sql("update destination set not_before = now() + interval '1 hour' where id = 'mail'")
                .update();
        try {
            invite(reader).expect(201);
            JsonNode latest = invite(reader).expect(201);
            assertThat(keptMails()).isEqualTo(1);
            assertThat(api.items("/mail/deliveries").toString())
                    .contains(reader)
                    .doesNotContain("token=");
            api.delete("/invitations/" + latest.get("id").asString()).expect(204);
            assertThat(keptMails()).isZero();
        } finally {
            jdbc.sql("update destination set not_before = null where id = 'mail'")
                    .update();
        }
    }

    private Api.Answer invite(String email) {
        return api.post("/invitations", Map.of("name", name, "role", "viewer", "email", email));
    }

    private long keptMails() {
        return jdbc.sql("select count(*) from delivery where strpos(content, ?) > 0")
                .param(reader)
                .query(Long.class)
                .single();
    }

    /** Returns the link's secret. */
    private String useLinkOfMail(int number) {
        String text = Mailbox.await(reader, number).get(number - 1).text();
        assertThat(text).contains("Your user name is " + name, api.url() + "/#/welcome?token=");
        String token = text.replaceFirst("(?s).*token=(\\S+).*", "$1");
        new Browser(api)
                .accept("token=" + token, "a long enough password " + number)
                .expect(200);
        return token;
    }
}

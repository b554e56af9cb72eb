package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.notification.WatchedStructure;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mail.javamail.JavaMailSenderImpl;

class NotificationPageTest extends BrowserTest {
    private final String reader = Mailbox.newAddress();

    @Test
    void anAnalystNamesRecipientsAndFollowsAMailsLinkThroughTheSignIn() throws Exception {
        WatchedStructure bridge = new WatchedStructure(api, "North bridge");
        try (Receiver pager = new Receiver()) {
            String name = signIn("analyst");
            page.open("/structures/" + bridge.id + "?tab=recipients");
            page.click("Add a recipient");
            page.choose("Type", "PagerDuty");
            page.choose("Service region", "Another address");
            page.fill("URL", pager.url());
            page.fill("Integration key", "too short");
            page.fill("Name", "On call");
            page.expectRefusal(422);
            page.click("Add recipient");
            assertThat(page.errorAt("Integration key")).contains("32 letters and digits");
            page.fill("Integration key", WatchedStructure.KEY);
            page.click("Add recipient");
            page.click("Test: On call");
            page.awaitText("The test was accepted");

            page.click("Add a recipient");
            page.fill("E-mail address", reader);
            page.choose("Then pass it on to", "On call");
            page.fill("After a further", "2");
            page.assertAccessible();
            page.click("Add recipient");
            page.awaitText("then to On call after 2 h");
            page.click("Edit: On call");
            page.choose("Least level", "Action only");
            page.click("Save");
            page.awaitText("all, at action level");
            page.click("Disable: On call");
            page.awaitText("On call (disabled)");
            page.assertAccessibleEverywhere();

            bridge.send(10, 0.2);
            String text = Mailbox.await(reader, 1).get(0).text();
            page.leave();
            page.open(text.replaceFirst("(?s).*Open the alarm: \\S+#(\\S+).*", "$1"));
            page.fill("Name", name);
            page.fill("Password", PASSWORD);
            page.click("Sign in");
            page.awaitText("Structural alarm");
            page.awaitText("Second mode alone explains it");
            page.click("Acknowledge");
            page.fill("Comment", "On my way");
            page.click("Acknowledge");
            page.awaitText("by " + name);
            page.awaitText("On my way");
        }
    }

    @Test
    void aDisabledWebhooksDeliveriesSaySo() throws Exception {
        WatchedStructure bridge = new WatchedStructure(api, "Bridge");
        try (Receiver receiver = new Receiver()) {
            String webhook = api.post("/webhooks", Map.of("url", receiver.url(), "monitor", bridge.monitor))
                    .expect(201)
                    .get("id")
                    .asString();
            receiver.answer(410);
            bridge.send(30, hour -> hour < 8 ? 0.2 : 0);
            signIn("admin");
            page.open("/admin/webhooks/" + webhook);
            page.awaitText("410 Gone");
            page.awaitText("once it is enabled");
            assertThat(page.table("Deliveries").get(0)).containsAll(List.of("alarm.closed", "held"));
        }
    }

    @Test
    void anAdminMailsAnInvitationOrIsToldWhatToSet(@Autowired JavaMailSenderImpl sender) {
        signIn("admin");
        page.open("/admin");
        page.click("Invite a user");
        page.fill("Name", Api.unique("owner"));
        page.fill("Mail it to", reader);
        page.click("Create link");
        assertThat(Mailbox.await(reader, 1).get(0).text())
                .contains(page.element("dialog pre").getText());
        page.click("Done");
        page.click("Mail");
        page.awaitText("Your invitation to Isotherm, to " + reader);

        Mailbox.withoutServer(sender, () -> {
            page.click("Users");
            page.click("Invite a user");
            page.awaitText("SPRING_MAIL_HOST");
        });
    }
}

package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;

class AdministrationPageTest extends BrowserTest {
    @Test
    void aTokenIsShownOnceWorksUntilDeletedAndIsAudited() {
        // The only admin could not be demoted below.
        signIn("admin");
        page.leave();
        String admin = signIn("admin");
        String name = Api.unique("dashboard");
        page.open("/admin/tokens");
        page.click("New token");
        page.fill("Name", name);
        page.choose("Role", "viewer");
        page.assertAccessibleEverywhere();
        page.click("Create token");
        String token = page.element("dialog pre").getText();
        page.click("Done");
        assertThat(api.as(token).get("/me").get("role").asString()).isEqualTo("viewer");

        page.click("Delete: " + name);
        page.click("Delete");
        page.awaitNoText(name);
        api.as(token).send("GET", "/me", null).problem(401);

        page.click("Audit log");
        page.fill("Who", admin);
        assertThat(page.table("Audit log")).map(row -> row.get(2)).startsWith("token.revoke", "token.create");
        page.assertAccessibleEverywhere();

        String monitor = Api.unique("North span");
        String model = SmallBridge.fit(api, Api.unique("audited"), api.upload(SmallBridge.csv(0, 400)), 400);
        String id = api.post("/monitors", Map.of("name", monitor, "model", model))
                .expect(201)
                .get("id")
                .asString();
        api.post("/monitors/" + id + "/pause", null).expect(200);
        page.fill("Who", "");
        page.fill("Action", "monitor.");
        page.fill("Subject", monitor.toLowerCase(Locale.ROOT));
        assertThat(page.table("Audit log")).map(row -> row.get(3)).containsExactly(monitor, monitor);
        assertThat(page.text()).doesNotContain(id, model);
        api.delete("/monitors/" + id).expect(204);
        page.reload();
        assertThat(page.table("Audit log")).map(row -> row.get(3)).containsExactly(monitor, monitor, monitor);
        page.fill("To", "yesterday");
        assertThat(page.errorAt("To")).startsWith("Write a whole date");
        page.awaitNoText("monitor.pause");

        api.send("PATCH", "/users/" + admin, Map.of("role", "viewer")).expect(200);
        page.click("Datasets");
        page.awaitText("Your role is now viewer.");
        assertThat(page.offers("Administration")).isFalse();
    }

    @Test
    void anAdminInvitesAndChangesARole() {
        String colleague = signIn("viewer");
        page.open("/admin");
        page.awaitText("The viewer role cannot open this page");
        assertThat(page.offers("Administration")).isFalse();
        page.leave();

        signIn("admin");
        page.open("/admin");
        page.click("Edit: " + colleague);
        page.choose("Role", "analyst");
        page.click("Save");
        assertThat(page.table("Users"))
                .anyMatch(row -> row.get(0).equals(colleague) && row.get(1).equals("analyst"));

        String guest = Api.unique("guest");
        page.click("Invite a user");
        page.fill("Name", guest);
        page.click("Create link");
        assertThat(page.element("dialog pre").getText()).startsWith(api.url() + "/#/welcome?token=");
        page.click("Done");
        page.awaitText(guest);
        page.assertAccessibleEverywhere();
    }

    @Test
    void aWebhooksTestAppearsAmongItsDeliveries() throws Exception {
        try (Receiver receiver = new Receiver()) {
            signIn("admin");
            page.open("/admin/webhooks");
            page.click("New webhook");
            page.fill("Address", receiver.url());
            page.click("Create webhook");
            assertThat(page.element("dialog pre").getText()).startsWith("whsec_");
            page.click("Done");
            page.click(receiver.url());
            page.click("Send a test");
            page.awaitText("The receiver accepted it.");
            assertThat(page.table("Deliveries"))
                    .anyMatch(row -> row.contains("webhook.test") && row.contains("delivered"));
            page.assertAccessibleEverywhere();

            page.click("Webhooks");
            page.click("Delete: " + receiver.url());
            page.click("Delete");
            page.awaitNoText(receiver.url());
        }
    }
}

package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A form that was opened before someone else's change does not undo it. */
class OlderFormPageTest extends BrowserTest {
    @Test
    void monitorsModelsAliasesAndDatasetsKeepOthersChanges() {
        String name = Api.unique("shared");
        String dataset = api.upload(SmallBridge.csv(0, 800));
        String first = SmallBridge.fit(api, name, dataset, 800);
        SmallBridge.fit(api, name, dataset, 700);
        Map<String, Object> request = Map.of(
                "name",
                "old",
                "model",
                first,
                "chart",
                Map.of("type", "adaptive"),
                "staleAfter",
                "P1D",
                "rule",
                Map.of("closeBelow", 0.35));
        String monitor = "/monitors/"
                + api.post("/monitors", request).expect(201).get("id").asString();
        signIn("analyst");

        page.open(monitor + "/settings");
        page.fill("Quiet rows", "7");
        JsonNode theirs = change(
                monitor,
                Map.of(
                        "name",
                        "new",
                        "model",
                        name + "@2",
                        "chart",
                        Map.of("type", "mewma"),
                        "staleAfter",
                        "P2D",
                        "holdConfounder",
                        "PT5M",
                        "rule",
                        Map.of("of", 9, "lasting", "PT3H", "closeBelow", 0.5)));
        page.click("Save");
        page.awaitText("Send the first readings");
        ((ObjectNode) theirs.get("rule")).put("quiet", 7);
        assertThat(api.get(monitor)).isEqualTo(theirs);

        String model = "/models/" + first;
        String alias = "/models/" + name + "/aliases/live";
        api.put(alias, Map.of("version", 1)).expect(200);
        page.open(model + "?tab=details");
        api.put(alias, Map.of("version", 2)).expect(200);
        page.click("Delete the alias live");
        page.click("Delete");
        page.awaitText("Someone else has moved it to " + name + "@2");
        page.click("Cancel");
        page.click("Set an alias: " + name + "@1");
        page.fill("Alias", "live");
        page.click("Set the alias");
        page.awaitText("now stands for " + name + "@2");
        assertThat(api.get("/models/" + name + "@live").get("version").asInt()).isEqualTo(2);
        page.click("Set the alias");
        page.awaitNoText("Point an alias");
        assertThat(api.get("/models/" + name + "@live").get("version").asInt()).isEqualTo(1);

        page.click("More");
        page.click("Description and tags");
        page.fill("Description", "mine");
        change(model, Map.of("description", "theirs", "tags", List.of("winter")));
        page.click("Save");
        page.awaitText("“Description” is now “theirs”");
        assertThat(api.get(model).get("description").asString()).isEqualTo("theirs");
        page.click("Save");
        page.awaitNoText("Someone else");
        page.awaitText("winter");
        assertThat(api.get(model).get("description").asString()).isEqualTo("mine");

        page.open("/datasets/" + dataset);
        page.click("More");
        page.click("Rename");
        change("/datasets/" + dataset, Map.of("name", name + " renamed"));
        page.click("Rename");
        page.awaitText(name + " renamed");
    }

    @Test
    void usersAndWebhooksKeepOthersChanges() throws Exception {
        String user = signIn("viewer");
        page.leave();
        signIn("admin");
        page.open("/admin");
        page.click("Edit: " + user);
        page.choose("Role", "analyst");
        change("/users/" + user, Map.of("disabled", true));
        page.click("Save");
        page.awaitNoText("Edit " + user);
        assertThat(api.get("/users/" + user).toString()).contains("\"role\":\"analyst\"", "\"disabled\":true");

        try (Receiver receiver = new Receiver()) {
            String webhook = "/webhooks/"
                    + api.post("/webhooks", Map.of("url", receiver.url()))
                            .expect(201)
                            .get("id")
                            .asString();
            page.open("/admin/webhooks");
            page.click("Edit: " + receiver.url());
            page.fill("Description", "mine");
            change(webhook, Map.of("enabled", false, "kinds", List.of("stale")));
            page.click("Save");
            page.awaitNoText("Edit webhook");
            assertThat(api.get(webhook).toString()).contains("\"mine\"", "\"enabled\":false", "\"kinds\":[\"stale\"]");
            api.delete(webhook).expect(204);
        }
    }

    private JsonNode change(String path, Map<String, Object> changes) {
        return api.send("PATCH", path, changes).expect(200);
    }
}

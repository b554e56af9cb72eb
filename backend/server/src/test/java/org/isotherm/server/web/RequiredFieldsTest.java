package org.isotherm.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.process.Bridge;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/**
 * A request with just the fields that the OpenAPI document requires is taken, and one without any of them is refused. The
 * answers have the fields and the types that it promises.
 */
class RequiredFieldsTest extends ServerTest {
    private ApiDocument document;

    @Test
    void theDocumentRequiresWhatTheServerDoes() throws IOException {
        document = ApiDocument.of(api);
        String dataset = api.upload(new String(Bridge.file(0, 400), UTF_8));
        String name = Api.unique("model");
        String model = name + "@1";
        var data = Map.of("dataset", dataset);
        var outputs = List.of("f1", "f2");
        var confounders = List.of(Map.of("channel", "T"));

        post("/jobs/fit", Map.of("name", name, "data", data, "outputs", outputs, "confounders", confounders));
        post("/jobs/tune", Map.of("data", data, "outputs", outputs, "confounders", confounders));
        String run = post("/jobs/score", Map.of("model", model, "data", data))
                .at("/result/run")
                .asString();
        for (String job : List.of("bands", "covariance-test", "pca-diagnostics")) {
            post("/jobs/" + job, Map.of("model", model));
        }
        post("/jobs/transform", Map.of("model", model, "name", name));
        post("/jobs/what-if", Map.of("model", model, "change", Map.of("percent", Map.of("f1", -1))));
        post("/jobs/join", Map.of("name", name, "base", data));
        post("/structures", Map.of("name", name));
        post("/tokens", Map.of("name", name, "role", "viewer"));
        post("/invitations", Map.of("name", name, "role", "viewer"));
        send("PUT", "/models/{name}/aliases/{alias}", Map.of("version", 1), name, "live");
        send(
                "POST",
                "/datasets/{id}/corrections",
                Map.of("channel", "T", "action", "invalid", "from", "2030-01-01T00:00:00Z"),
                dataset);
        try (var receiver = new Receiver()) {
            api.delete("/webhooks/"
                            + post("/webhooks", Map.of("url", receiver.url()))
                                    .get("id")
                                    .asString())
                    .expect(204);
        }
        String monitor = post("/monitors", Map.of("name", name, "model", model))
                .get("id")
                .asString();
        send("PATCH", "/monitors/{id}", Map.of(), monitor);
        conforms("POST", "/monitors/{id}/observations", Bridge.file(600, 640), monitor);
        String alarm =
                api.items("/monitors/" + monitor + "/alarms").get(0).get("id").asString();
        send("POST", "/alarms/{id}/comments", Map.of("text", "Seen"), alarm);
        send("PATCH", "/alarms/{id}", Map.of("cause", "works"), alarm);
        post("/alarms/acknowledge", Map.of("alarms", List.of(alarm)));

        conforms("POST", "/models/{ref}/score", Bridge.file(600, 605), model);
        conforms("POST", "/models/{ref}/transform", Bridge.file(600, 605), model);
        Map<String, String> ids =
                Map.of("datasets", dataset, "models", model, "runs", run, "monitors", monitor, "alarms", alarm);
        ids.forEach(this::readAll);
        api.delete("/monitors/" + monitor).expect(204);
    }

    /** Every route of one thing that answers JSON and needs no other parameter. */
    private void readAll(String list, String id) {
        for (String path : document.root().get("paths").propertyNames()) {
            JsonNode get = document.root().get("paths").get(path).path("get");
            if (path.matches("/api/v1/" + list + "/\\{\\w+}(/[\\w-]+)?")
                    && get.at("/responses/200/content").has("application/json")
                    && get.get("parameters")
                                    .valueStream()
                                    .filter(p -> p.path("required").asBoolean(false))
                                    .count()
                            == 1) {
                conforms("GET", path.replace("/api/v1", ""), null, id);
            }
        }
    }

    private JsonNode post(String route, Map<String, ?> least) {
        return send("POST", route, least);
    }

    private JsonNode send(String method, String route, Map<String, ?> least, String... ids) {
        assertThat(document.requiredFields(document.operation(method, route)))
                .as(route)
                .isEqualTo(least.keySet());
        for (String field : least.keySet()) {
            Map<String, ?> less = new HashMap<>(least);
            less.remove(field);
            assertThat(api.send(method, pathOf(route, ids), less).status())
                    .as("%s without %s", route, field)
                    .isIn(400, 422);
        }
        JsonNode answer = conforms(method, route, least, ids);
        if (!route.startsWith("/jobs/")) {
            return answer;
        }
        assertThat(api.await(answer).get("state").asString()).as(route).isEqualTo("succeeded");
        return conforms("GET", "/jobs/{id}", null, answer.get("id").asString());
    }

    private JsonNode conforms(String method, String route, Object body, String... ids) {
        Api.Answer answer = api.send(method, pathOf(route, ids), body);
        JsonNode described = document.operation(method, route)
                .at("/responses/" + answer.status() + "/content/application~1json/schema");
        assertThat(described.isObject())
                .as("%s %s: %d %s", method, route, answer.status(), answer.text())
                .isTrue();
        JsonNode content = answer.expect(answer.status());
        assertThat(document.mismatches(route, described, content)).isEmpty();
        return content;
    }

    private static String pathOf(String route, String... ids) {
        return route.replaceAll("\\{\\w+}", "%s").formatted((Object[]) ids);
    }
}

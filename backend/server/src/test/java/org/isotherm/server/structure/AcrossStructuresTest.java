package org.isotherm.server.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.structure.Site.idOf;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.job.Jobs;
import org.isotherm.server.job.ScriptedJob;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.JsonNode;

/** What may pass from one structure to another, and what may not. */
class AcrossStructuresTest extends ServerTest {
    private Site bridge;
    private String dam;
    private String damData;
    private Api damAnalyst;

    @BeforeEach
    void fill() {
        bridge = Site.create(api);
        dam = Site.emptyStructure(api, Api.unique("dam"));
        damAnalyst = Site.limited(api, "analyst", dam);
        damData = idOf(damAnalyst.post("/datasets", Site.csv(100, 700, 0)).expect(201));
    }

    @Test
    void aNameInOneStructureNeitherShowsNorSteersItsNamesakeInAnother() {
        String name = bridge.name();
        api.put("/models/" + name + "/aliases/production", Map.of("version", 1)).expect(200);
        assertThat(damAnalyst.run("fit", Site.fit(name, damData)).get("version").asInt())
                .isEqualTo(1);
        String second =
                damAnalyst.run("fit", Site.fit(name, damData)).get("model").asString();
        damAnalyst
                .put("/models/" + name + "/aliases/production", Map.of("version", 2))
                .expect(200);

        bridge.damage();
        assertThat(api.get("/monitors/" + bridge.monitor()).at("/modelInUse/id").asString())
                .isEqualTo(bridge.model());
        assertThat(idOf(api.get("/models/" + name + "@production?structure=" + bridge.id())))
                .isEqualTo(bridge.model());
        assertThat(idOf(damAnalyst.get("/models/" + name + "@latest"))).isEqualTo(second);
        assertThat(damAnalyst.items("/models/" + second + "/impact")).isEmpty();
        assertThat(api.items("/models?latest=true&name=" + name)).hasSize(2);
        assertThat(api.send("GET", "/models/" + name + "@latest", null).problem(409))
                .contains("2 structures");
        JsonNode monitor = api.post("/monitors", Map.of("name", "m", "model", name + "@1", "dataset", damData))
                .expect(201);
        assertThat(api.get("/models/" + monitor.at("/modelInUse/id").asString())
                        .get("structure")
                        .asString())
                .isEqualTo(dam);

        // The bridge's monitor follows its own latest version, and is no reason to keep this one.
        damAnalyst.delete("/models/" + name + "/aliases/production").expect(204);
        damAnalyst.delete("/models/" + name + "@latest").expect(204);
    }

    @Test
    void evenAnAdminsWorkStaysWithinOneStructure() {
        var damRows = Map.of("dataset", damData);
        for (String job : List.of("score", "transform", "what-if", "compare")) {
            assertThat(api.post("/jobs/" + job, Map.of("model", bridge.model(), "data", damRows))
                            .problem(422))
                    .contains("another structure", "Share it");
        }
        assertThat(api.post("/monitors", Map.of("name", "m", "model", bridge.model(), "dataset", damData))
                        .problem(422))
                .contains("another structure");
        var join = Map.of(
                "name", "j", "base", damRows, "others", List.of(Map.of("dataset", bridge.dataset(), "prefix", "b")));
        assertThat(api.post("/jobs/join", join).problem(422)).contains("another structure");
        String own = api.run("join", Map.of("name", "j", "base", damRows))
                .get("dataset")
                .asString();
        assertThat(damAnalyst.get("/datasets/" + own).get("structure").asString())
                .isEqualTo(dam);
    }

    @Test
    void aSharedModelScoresAlikeAndShowsNothingOfItsData() {
        api.send(
                        "PATCH",
                        "/models/" + bridge.model(),
                        Map.of("description", bridge.name(), "tags", List.of(bridge.name())))
                .expect(200);
        JsonNode copy = api.post("/models/" + bridge.model() + "/share", Map.of("structure", dam, "name", "twin"))
                .expect(201);

        String path = "/models/" + idOf(copy);
        assertThat(damAnalyst.get(path + "/covariance?at=9").get("covariance"))
                .isEqualTo(api.get("/models/" + bridge.model() + "/covariance?at=9")
                        .get("covariance"));
        assertThat(damAnalyst.get(path)
                        + damAnalyst.send("GET", path + "/export", null).text())
                .doesNotContain(bridge.name(), bridge.dataset(), bridge.model(), bridge.id());
        damAnalyst.post("/jobs/bands", Map.of("model", idOf(copy))).problem(422);
        damAnalyst
                .post("/monitors", Map.of("name", "m", "model", "twin@latest", "dataset", damData))
                .expect(201);
        assertThat(api.items("/audit?action=model.share&subject=" + bridge.model()))
                .hasSize(1);
    }

    @Test
    void anImportedProvenanceOpensNoOtherStructuresRows() {
        byte[] file =
                api.send("GET", "/models/" + bridge.model() + "/export", null).bytes();
        String imported = idOf(damAnalyst.post("/models/import", file).expect(201));
        for (Api caller : List.of(damAnalyst, api)) {
            assertThat(caller.post("/jobs/bands", Map.of("model", imported)).problem(422))
                    .contains("not on this server");
        }
        assertThat(api.post("/models/import?structure=" + dam, file)
                        .expect(201)
                        .get("provenance")
                        .isNull())
                .isTrue();
    }

    @Test
    void whatIsTiedTogetherMovesTogetherAndGoesOnWorking() {
        String run = bridge.score();
        String alarm = bridge.damage();
        String stays = idOf(api.post("/datasets?structure=" + bridge.id(), Site.csv(0, 9, 0))
                .expect(201));
        var others = List.of(Map.of("dataset", bridge.dataset(), "prefix", "b"));
        String join = idOf(api.await(
                api.post("/jobs/join", Map.of("name", "j", "base", Map.of("dataset", stays), "others", others))
                        .expect(202)));
        Api former = Site.limited(api, "viewer", bridge.id());
        String move = "/structures/" + dam + "/move";
        var request = Map.of("monitor", bridge.monitor());

        assertThat(api.post(move + "?dryRun=true", request).expect(200).get("things"))
                .map(thing -> thing.get("kind").asString())
                .containsExactly("dataset", "dataset", "model", "monitor", "run");
        former.get("/monitors/" + bridge.monitor());
        api.post(move, request).expect(200);

        for (String path : List.of(
                "/datasets/" + bridge.dataset(),
                "/models/" + bridge.name() + "@latest",
                "/runs/" + run,
                "/jobs/" + bridge.job(),
                "/monitors/" + bridge.monitor(),
                "/alarms/" + alarm)) {
            assertThat(damAnalyst.get(path).get("structure").asString()).isEqualTo(dam);
            former.send("GET", path, null).problem(404);
        }
        former.get("/datasets/" + stays);
        assertThat(api.get("/jobs/" + join).get("structure").isNull()).isTrue();
        assertThat(api.items("/audit?action=run.move&subject=" + run)).hasSize(1);

        String next = damAnalyst
                .run("fit", Site.fit(bridge.name(), damData))
                .get("model")
                .asString();
        damAnalyst
                .post("/monitors/" + bridge.monitor() + "/observations", Site.csv(1100, 1103, 0))
                .expect(200);
        JsonNode inUse = damAnalyst.get("/monitors/" + bridge.monitor()).get("modelInUse");
        assertThat(List.of(idOf(inUse), inUse.get("version").asString())).containsExactly(next, "2");

        damAnalyst.post("/structures/none/move", request).problem(404);
        api.post("/structures/none/move", request).expect(200);
        assertThat(damAnalyst.items("/datasets")).isEmpty();
    }

    @Test
    void aMoveOntoANamesakeIsRefusedWhole() {
        damAnalyst.run("fit", Site.fit(bridge.name(), damData));
        assertThat(api.post("/structures/" + dam + "/move", Map.of("dataset", bridge.dataset()))
                        .problem(409))
                .contains(bridge.name());
        assertThat(api.get("/datasets/" + bridge.dataset()).get("structure").asString())
                .isEqualTo(bridge.id());
    }

    @Test
    void aMoveWaitsForAJobThatWorksOnIt(@Autowired Jobs jobs, @Autowired ScriptedJob scripted) {
        CompletableFuture<String> result = new CompletableFuture<>();
        scripted.scripts.put(bridge.dataset(), context -> {
            String done = result.join();
            return () -> done;
        });
        String job = jobs.submit(scripted, "slow", bridge.dataset(), Scope.only(bridge.id()), Caller.SYSTEM)
                .id();
        String move = "/structures/" + dam + "/move";
        try {
            assertThat(api.post(move, Map.of("model", bridge.model())).problem(409))
                    .contains("'slow' still works");
        } finally {
            result.complete("done");
        }
        api.await(api.get("/jobs/" + job));
        api.post(move, Map.of("model", bridge.model())).expect(200);
    }

    @Test
    void aLimitedScrapeHoldsItsOwnMonitorsAndNothingElse() throws IOException {
        assertThat(scrape(Site.limited(api, "viewer", bridge.id())).lines().filter(line -> !line.startsWith("#")))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("isotherm_monitor_") && line.contains(bridge.monitor()));
        assertThat(scrape(damAnalyst)).isBlank();
    }

    private static String scrape(Api caller) throws IOException {
        URLConnection connection =
                URI.create(caller.url() + "/actuator/prometheus").toURL().openConnection();
        connection.setRequestProperty("Authorization", "Bearer " + caller.token());
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}

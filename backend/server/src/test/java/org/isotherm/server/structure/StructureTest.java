package org.isotherm.server.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.structure.Site.idOf;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class StructureTest extends ServerTest {

    @Test
    void aStructureIsMadeChangedAndDeletedOnlyWhenEmpty() {
        assertThat(api.post("/structures", Map.of("name", " ")).problem(422)).contains("'name'");
        assertThat(api.post("/structures", Map.of("name", "a\nb")).problem(422)).contains("one line");
        assertThat(api.post("/structures", Map.of("name", "a", "timeZone", "Mars"))
                        .problem(422))
                .contains("Mars");
        String id = Site.emptyStructure(api, Api.unique("dam"));
        String path = "/structures/" + id;
        String owner = Api.unique("Works");
        api.send("PATCH", path, Map.of("owner", owner, "timeZone", "Europe/Zurich"))
                .expect(200);
        assertThat(api.items("/structures?search=" + owner.toUpperCase(Locale.ROOT)))
                .singleElement()
                .matches(found -> found.get("timeZone").asString().equals("Europe/Zurich"));

        String dataset =
                idOf(api.post("/datasets?structure=" + id, Site.csv(0, 5, 0)).expect(201));
        assertThat(api.delete(path).problem(409)).contains("still has datasets");
        api.delete("/datasets/" + dataset).expect(204);
        api.delete(path).expect(204);
        assertThat(api.items("/audit?subject=" + id))
                .map(entry -> entry.get("action").asString())
                .containsExactly("structure.delete", "structure.change", "structure.create");
    }

    @Test
    void aLimitedCallersUploadGoesToTheirStructureAndTheyAddNone() {
        String first = Site.emptyStructure(api, "first");
        Api one = Site.limited(api, "analyst", first);
        Api two = Site.limited(api, "analyst", first, Site.emptyStructure(api, "second"));
        byte[] file = Site.csv(0, 5, 0);
        assertThat(one.post("/datasets", file).expect(201).get("structure").asString())
                .isEqualTo(first);
        assertThat(two.post("/datasets", file).problem(422)).contains("'structure'");
        one.post("/datasets?structure=none", file).problem(422);
        assertThat(one.items("/datasets?structure=none")).isEmpty();
        assertThat(api.post("/datasets", file).expect(201).get("structure").isNull())
                .isTrue();
        one.post("/structures", Map.of("name", "more")).problem(403);
        one.post("/jobs/example", null).problem(403);
        one.delete("/structures/" + first).problem(403);
    }

    @Test
    void thePortfolioPutsTheWorstFirstAndCountsAlarmsAndData(@Autowired JdbcClient jdbc) {
        Site calm = Site.create(api);
        Site damaged = Site.create(api);
        String empty = Site.emptyStructure(api, "a structure without monitors");
        Api viewer = Site.limited(api, "viewer", calm.id(), damaged.id(), empty);
        assertThat(state(viewer, calm)).containsExactly("waiting", "0", "0", "0");

        api.post("/monitors/" + calm.monitor() + "/observations", Site.csv(0, 3, 0))
                .expect(200);
        String alarm = damaged.damage();
        api.post("/monitors", Map.of("name", "second", "model", damaged.model()))
                .expect(201);
        assertThat(viewer.items("/portfolio"))
                .map(item -> item.get("structure").asString())
                .containsExactly(damaged.id(), calm.id(), empty);
        assertThat(state(viewer, damaged)).containsExactly("alarm", "1", "1", "1");
        assertThat(state(viewer, calm)).containsExactly("ok", "0", "0", "1");
        assertThat(viewer.get("/portfolio?limit=1").at("/items/0/monitors").asInt())
                .isEqualTo(2);
        assertThat(viewer.get("/portfolio?limit=1").at("/items/0/lastRow").asString())
                .isEqualTo("2024-04-12T11:00:00Z");

        api.post("/alarms/" + alarm + "/acknowledge", null).expect(200);
        jdbc.sql("update monitor set last_arrival = now() - interval '8 days' where id = ?")
                .param(damaged.monitor())
                .update();
        assertThat(state(viewer, damaged)).containsExactly("alarm", "1", "0", "0");
        api.post("/monitors/" + damaged.monitor() + "/pause", null).expect(200);
        assertThat(state(viewer, damaged)).startsWith("alarm");
    }

    private static List<String> state(Api viewer, Site site) {
        JsonNode state = viewer.get("/portfolio?search=" + site.name()).at("/items/0");
        return Stream.of("status", "openAlarms", "unacknowledgedAlarms", "receiving")
                .map(field -> state.get(field).asString())
                .toList();
    }
}

package org.isotherm.server.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.Test;

class StructureLimitsTest extends ServerTest {

    @Test
    void anInvitationsLimitHoldsAndAChangeReachesTheOpenSession() {
        String first = Site.emptyStructure(api, "first");
        String second = Site.emptyStructure(api, "second");
        String name = Api.unique("owner");
        var invitation = Map.of("name", name, "role", "viewer", "structures", List.of(first));
        Browser owner = new Browser(api);
        owner.accept(
                        api.post("/invitations", invitation)
                                .expect(201)
                                .get("link")
                                .asString(),
                        Browser.PASSWORD)
                .expect(200);
        assertThat(structuresOf(owner)).containsExactly(first);

        String user = "/users/" + name;
        api.send("PATCH", user, Map.of("structures", List.of(second))).expect(200);
        api.send("PATCH", user, "{\"role\": \"analyst\", \"structures\": null}").expect(200);
        assertThat(structuresOf(owner)).containsExactly(second);

        assertThat(api.send("PATCH", user, Map.of("role", "admin")).problem(422))
                .contains("cannot be limited");
        api.send("PATCH", user, Map.of("structures", List.of())).problem(422);
        api.send("PATCH", user, Map.of("structures", List.of(first), "everywhere", true))
                .problem(422);
        assertThat(owner.me().expect(200).get("role").asString()).isEqualTo("analyst");

        api.send("PATCH", user, Map.of("everywhere", true)).expect(200);
        assertThat(structuresOf(owner)).contains(first, second);
        assertThat(api.items("/audit?action=user.structures&subject=" + name)).hasSize(2);
    }

    @Test
    void aLimitNeverWidens() {
        String structure = Site.emptyStructure(api, "short-lived");
        for (String route : List.of("/tokens", "/invitations")) {
            for (List<String> ids :
                    List.of(List.<String>of(), List.of(""), List.of("none"), List.of("') or true --"))) {
                api.post(route, Map.of("name", "x", "role", "viewer", "structures", ids))
                        .problem(422);
            }
            assertThat(api.post(route, Map.of("name", "x", "role", "admin", "structures", List.of(structure)))
                            .problem(422))
                    .contains("cannot be limited");
        }
        Api holder = Site.limited(api, "analyst", structure);
        api.post("/datasets", Site.csv(0, 5, 0)).expect(201);
        api.delete("/structures/" + structure).expect(204);
        for (String list :
                List.of("structures", "portfolio", "datasets", "models", "jobs", "runs", "monitors", "alarms")) {
            assertThat(holder.items("/" + list)).as(list).isEmpty();
        }
        holder.post("/datasets", Site.csv(0, 5, 0)).problem(422);
    }

    private static List<String> structuresOf(Browser browser) {
        return browser.send("GET", "/structures?limit=10000", null)
                .expect(200)
                .get("items")
                .valueStream()
                .map(Site::idOf)
                .toList();
    }
}

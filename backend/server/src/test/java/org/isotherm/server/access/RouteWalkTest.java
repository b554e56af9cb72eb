package org.isotherm.server.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

/** Walks every route that the service has, with every role and with none. {@link ScopeWalkTest} does so from another structure. */
class RouteWalkTest extends ServerTest {
    /** Stated here a second time on purpose, so that a change to {@link Role#has} cannot pass unseen. */
    private static final Map<Permission, Set<String>> ALLOWED = Map.of(
            Permission.PUBLIC, Set.of("nobody", "viewer", "ingest", "analyst", "admin"),
            Permission.SIGNED_IN, Set.of("viewer", "ingest", "analyst", "admin"),
            Permission.READ, Set.of("viewer", "analyst", "admin"),
            Permission.INGEST, Set.of("ingest", "analyst", "admin"),
            Permission.ANALYSE, Set.of("analyst", "admin"),
            Permission.ADMIN, Set.of("admin"));

    @Autowired
    @Qualifier("requestMappingHandlerMapping")
    RequestMappingHandlerMapping mapping;

    @Test
    void eachRouteAdmitsExactlyTheRolesOfItsRule() {
        SoftAssertions softly = new SoftAssertions();
        for (String role : ALLOWED.get(Permission.PUBLIC)) {
            Api caller = api.as(role.equals("nobody") ? null : token(role));
            for (Route route : routes()) {
                Api.Answer answer = route.probe(caller);
                boolean allowed = ALLOWED.get(route.rule()).contains(role);
                int refusal = role.equals("nobody") ? 401 : 403;
                softly.assertThat(answer.status()).as("%s as %s", route, role).isEqualTo(allowed ? 204 : refusal);
                softly.assertThat(answer.headers().firstValue(allowed ? RouteProbe.HEADER : "Content-Type"))
                        .as("%s as %s", route, role)
                        .hasValue(allowed ? route.handler().toString() : "application/problem+json");
            }
        }
        softly.assertAll();
    }

    @Test
    void aTiedTokenReachesOnlyItsOwnMonitorsObservations(@Autowired JdbcClient jdbc) {
        assertThat(reachedWithTokenTiedTo("1", jdbc)).containsExactly("POST /api/v1/monitors/{id}/observations");
        assertThat(reachedWithTokenTiedTo("2", jdbc)).isEmpty();
    }

    @Test
    void onlySigningInIsPublic() {
        assertThat(routesWith(Permission.PUBLIC))
                .containsExactlyInAnyOrder(
                        "GET /api/v1/session",
                        "POST /api/v1/session",
                        "POST /api/v1/links/inspect",
                        "POST /api/v1/links/accept");
    }

    @Test
    void whoeverOnlyReadsChangesNothingButTheirOwnAccount() {
        assertThat(routesWith(Permission.READ))
                .allMatch(route -> route.matches("GET .*|POST .*/(score|preview|transform)"));
        assertThat(routesWith(Permission.SIGNED_IN)).allMatch(route -> route.matches("\\w+ /api/v1/(me|session)\\b.*"));
    }

    @Test
    void whoeverIngestsOnlyAddsRows() {
        assertThat(routesWith(Permission.INGEST)).allMatch(route -> route.matches("POST .*/(rows|observations)"));
    }

    @Test
    void onlyAdminsManageAccess() {
        assertThat(routes())
                .filteredOn(route -> route.pattern().matches("/api/v1/(users|invitations|tokens|audit|webhooks).*"))
                .isNotEmpty()
                .allMatch(route -> route.rule() == Permission.ADMIN);
    }

    private String token(String role) {
        return api.post("/tokens", Map.of("name", Api.unique("walk"), "role", role))
                .expect(201)
                .get("token")
                .asString();
    }

    /** The walk puts 1 for every id. No monitor has that id, so the tie is made in the database. */
    private Stream<String> reachedWithTokenTiedTo(String monitor, JdbcClient jdbc) {
        JsonNode token =
                api.post("/tokens", Map.of("name", "tied", "role", "ingest")).expect(201);
        jdbc.sql("update token set monitor = ? where id = ?")
                .params(monitor, token.get("id").asString())
                .update();
        Api holder = api.as(token.get("token").asString());
        return routes().stream()
                .filter(route ->
                        route.rule() != Permission.PUBLIC && route.probe(holder).status() != 403)
                .map(Route::toString);
    }

    private Stream<String> routesWith(Permission rule) {
        return routes().stream().filter(route -> route.rule() == rule).map(Route::toString);
    }

    private List<Route> routes() {
        return Route.all(mapping);
    }
}

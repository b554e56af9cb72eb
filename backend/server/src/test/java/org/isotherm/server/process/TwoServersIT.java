package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.isotherm.server.Api;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/** Two servers that are started together on one empty PostgreSQL, and even share a home folder. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoServersIT {
    private static TestPostgres postgres;
    private static PGSimpleDataSource database;
    private static Installation installation;
    private static ServerProcess first;
    private static ServerProcess second;
    private static String reference;

    @TempDir
    static Path watched;

    @BeforeAll
    static void startTogether(@TempDir Path folder) throws IOException {
        postgres = new TestPostgres(folder);
        database = postgres.newDatabase();
        installation = new Installation(TestPostgres.variables(database));
        first = launch("first");
        second = launch("second");
        first.awaitReady();
        second.awaitReady();
        reference = Bridge.uploadReference(first.api());
        second.api().run("fit", Bridge.fit("bridge", reference));
    }

    @AfterAll
    static void stop() throws IOException {
        installation.close();
        postgres.close();
    }

    @Test
    void migrationsRanOnce() {
        assertThat(new JdbcTemplate(database).queryForList("SELECT version FROM flyway_schema_history", String.class))
                .isNotEmpty()
                .doesNotHaveDuplicates();
        assertThat(first.output() + second.output()).doesNotContain("ERROR");
    }

    @Test
    void anAliasTakesEffectOnBoth() {
        first.api().run("fit", Bridge.fit("bridge", reference));
        for (int version = 1; version <= 2; version++) {
            first.api()
                    .put("/models/bridge/aliases/live", Map.of("version", version))
                    .expect(200);
            assertThat(second.api().get("/models/bridge@live").get("version").asInt())
                    .isEqualTo(version);
        }
    }

    @Test
    void aRevokedTokenIsRefusedByBoth() {
        JsonNode token = first.api()
                .post("/tokens", Map.of("name", "script", "role", "viewer"))
                .expect(201);
        List<Api> script = List.of(
                first.api().as(token.get("token").asString()),
                second.api().as(token.get("token").asString()));
        script.forEach(api -> api.get("/datasets"));

        first.api().delete("/tokens/" + token.get("id").asString()).expect(204);

        script.forEach(api -> api.send("GET", "/datasets", null).problem(401));
    }

    @Test
    void ingestThroughBothEqualsIngestThroughOne() {
        Api api = first.api();
        int start = Bridge.REFERENCE_ROWS;
        String alone = Bridge.monitor(api, "bridge@1").get("id").asString();
        api.post("/monitors/" + alone + "/observations", Bridge.file(start, start + 600))
                .expect(200);

        // The two race, so batches arrive out of order, and each overlaps its neighbours from the other server.
        String shared = Bridge.monitor(api, "bridge@1").get("id").asString();
        CompletableFuture<Integer> other = CompletableFuture.supplyAsync(() -> send(second.api(), shared, start + 15));
        assertThat(send(api, shared, start) + other.join()).isEqualTo(600);

        for (String list : List.of("scores", "alarms")) {
            assertThat(Bridge.verdicts(second.api(), shared, list))
                    .hasSizeGreaterThanOrEqualTo(10)
                    .isEqualTo(Bridge.verdicts(api, alone, list));
        }
    }

    @Test
    void aGrowingFileThatBothWatchIsStoredOnceAndRaisesItsAlarms() throws Exception {
        var table = new GrowingTable(first.api(), watched, "bridge@1");
        for (int i = 0; i < 60; i++) {
            table.grow();
            Thread.sleep(25);
        }
        table.assertEachRowStoredOnce(second.api());
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void jobsAreSharedOutAndTakenOverFromADeadServer() throws Exception {
        Api survivor = second.api();
        List<String> jobs;
        try (var fits = new HeldFits(database, reference)) {
            jobs = List.of(fits.start(survivor, "shared"), fits.start(survivor, "shared"));
            assertThat(jobs).map(fits::runnerOf).containsExactlyInAnyOrder("first", "second");
            first.kill();
        }
        assertThat(jobs)
                .map(job -> survivor.await(survivor.get("/jobs/" + job)).at("/result/model"))
                .containsExactlyInAnyOrder(
                        survivor.get("/models/shared@1").get("id"),
                        survivor.get("/models/shared@latest").get("id"))
                .doesNotHaveDuplicates();
    }

    private static ServerProcess launch(String name) throws IOException {
        return installation.launch(
                "--db-scheduler.scheduler-name=" + name,
                "--db-scheduler.heartbeat-interval=2s",
                "--isotherm.folders.root=" + watched,
                "--isotherm.folders.poll=20ms",
                "--isotherm.jobs.parallel=1");
    }

    /** Sends twenty rows in every thirty, and returns how many were added. */
    private static int send(Api api, String monitor, int firstRow) {
        int end = Bridge.REFERENCE_ROWS + 600;
        int added = 0;
        for (int row = firstRow; row < end; row += 30) {
            added += api.post("/monitors/" + monitor + "/observations", Bridge.file(row, Math.min(row + 20, end)))
                    .expect(200)
                    .get("added")
                    .asInt();
        }
        return added;
    }
}

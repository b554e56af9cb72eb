package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/** The service while its database is away, full or damaged. */
class OutageIT {
    private static Installation installation;
    private static ServerProcess server;
    private static Api api;
    private static String reference;

    @BeforeAll
    static void start() throws IOException {
        installation = new Installation();
        server = installation.start();
        api = server.api();
        reference = Bridge.uploadReference(api);
    }

    @AfterAll
    static void stop() throws IOException {
        installation.close();
    }

    @Test
    void aDeadDatabaseIsA503UntilItCanBeRestarted() throws Exception {
        // A stored token and a session are looked up in filters, before any route is reached.
        Api script = api.as(api.post("/tokens", Map.of("name", "script", "role", "viewer"))
                .expect(201)
                .get("token")
                .asString());
        String session = "isotherm-session=" + UUID.randomUUID();
        Path settings = installation.home().resolve("postgres/postgresql.auto.conf");
        Files.writeString(settings, "not a setting, so that no restart succeeds\n");

        Runnable requests = () -> Stream.of(
                        inParallel(() -> script.send("GET", "/datasets", null)),
                        inParallel(() -> api.as(null).send("GET", "/datasets", null, "Cookie", session)),
                        inParallel(() -> api.post("/datasets?name=late", Bridge.file(0, 10))))
                .map(CompletableFuture::join)
                .forEach(answer -> assertRetryLater(answer, 503, "database is unavailable"));

        installation.killDatabase();
        // Once before the service has noticed, and once after.
        requests.run();
        // The full disk of another test may still be a cause of 503.
        Waiting.patiently().until(() -> server.awaitHealth(503).contains("database is unavailable"));
        requests.run();
        Waiting.patiently().until(() -> server.output().contains("does not start yet"));

        Files.writeString(settings, "");
        server.awaitReady();
        Bridge.assertHolds(script, reference, 0, Bridge.REFERENCE_ROWS);
    }

    @Test
    void aDatabaseWithoutSpaceIsA507AndKeepsNothingOfTheRequest() throws Exception {
        var sql = new JdbcTemplate(installation.database());
        sql.execute("""
                CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql
                AS 'BEGIN RAISE disk_full; END'""");
        sql.execute("CREATE TRIGGER no_space BEFORE INSERT ON series_column EXECUTE FUNCTION no_space()");

        assertRetryLater(api.post("/datasets?name=unlucky", Bridge.file(0, 10)), 507, "disk is full");
        assertThat(server.health().body()).contains("disk is full");
        assertThat(api.items("/datasets?search=unlucky")).isEmpty();

        sql.execute("DROP TRIGGER no_space ON series_column");
        api.post("/datasets?name=lucky", Bridge.file(0, 10)).expect(201);
    }

    @Test
    void belowTheReserveUploadsAreRefusedAndSmallRequestsGoOn() throws Exception {
        try (var cramped = new Installation(Map.of("ISOTHERM_DISKRESERVE", "1000000TB"))) {
            ServerProcess nearlyFull = cramped.launch();
            assertThat(nearlyFull.awaitHealth(503)).contains("disk is full");

            assertRetryLater(nearlyFull.api().post("/datasets?name=large", Bridge.file(0, 10_000)), 507, "reserve");
            String small = nearlyFull
                    .api()
                    .post("/datasets?name=small", Bridge.file(0, 10))
                    .expect(201)
                    .get("id")
                    .asString();
            Bridge.assertHolds(nearlyFull.api(), small, 0, 10);
        }
    }

    @Test
    void aDamagedChunkIsReportedAndNeverScored() throws Exception {
        api.run("fit", Bridge.fit("bridge", reference));
        String damaged = Bridge.uploadReference(api);
        new JdbcTemplate(installation.database()).update("""
                        UPDATE series_column SET data = set_byte(data, 100, get_byte(data, 100) # 1)
                        WHERE position = 2 AND chunk_id IN (
                            SELECT c.id FROM series_chunk c JOIN dataset d USING (series_id) WHERE d.id = ?)""", damaged);

        assertThat(api.send("GET", "/datasets/" + damaged + "/rows", null).problem(500))
                .contains("checksum");
        JsonNode job =
                api.await(api.post("/jobs/score", Map.of("model", "bridge@1", "data", Map.of("dataset", damaged)))
                        .expect(202));
        assertThat(job.at("/error/detail").asString()).contains("checksum");
        assertThat(api.items("/runs")).isEmpty();
    }

    private static void assertRetryLater(Api.Answer answer, int status, String cause) {
        assertThat(answer.problem(status)).contains(cause);
        assertThat(answer.headers().firstValue("Retry-After")).isPresent();
    }

    private static CompletableFuture<Api.Answer> inParallel(Supplier<Api.Answer> request) {
        return CompletableFuture.supplyAsync(request, task -> new Thread(task).start());
    }
}

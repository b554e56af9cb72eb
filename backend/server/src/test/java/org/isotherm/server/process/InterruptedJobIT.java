package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.isotherm.server.Api;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import tools.jackson.databind.JsonNode;

class InterruptedJobIT {
    private static final String TWO_ATTEMPTS = "--isotherm.jobs.max-attempts=2";

    @Test
    void aJobResumesWithinAMinuteButFailsForGoodIfItsServerKeepsDying(@TempDir Path folder) throws Exception {
        try (var postgres = new TestPostgres(folder)) {
            PGSimpleDataSource database = postgres.newDatabase();
            try (var installation = new Installation(TestPostgres.variables(database))) {
                ServerProcess server = installation.start(TWO_ATTEMPTS);
                String doomed;
                String bystander;
                try (var fits = new HeldFits(database, Bridge.uploadReference(server.api()))) {
                    doomed = fits.start(server.api(), "doomed");
                    server.kill();

                    server = installation.start(TWO_ATTEMPTS);
                    Instant restarted = Instant.now();
                    fits.awaitAttempt(doomed, 2);
                    // This bounds the default heartbeat settings, not the machine's speed.
                    assertThat(Duration.between(restarted, Instant.now())).isLessThan(Duration.ofMinutes(1));
                    bystander = fits.start(server.api(), "bystander");
                    server.kill();
                }

                Api api = installation
                        .start(TWO_ATTEMPTS, "--db-scheduler.heartbeat-interval=1s")
                        .api();
                JsonNode failed = api.await(api.get("/jobs/" + doomed));
                assertThat(failed.get("state").asString()).isEqualTo("failed");
                assertThat(failed.at("/error/detail").asString()).contains("started 2 times", "stopped");
                api.send("GET", "/models/doomed@latest", null).problem(404);

                assertThat(api.await(api.get("/jobs/" + bystander)).at("/result/model"))
                        .isEqualTo(api.get("/models/bystander@1").get("id"));
            }
        }
    }

    @Test
    void anOrderlyShutdownDoesNotCountAgainstAJob() throws Exception {
        String oneAttempt = "--isotherm.jobs.max-attempts=1";
        try (var installation = new Installation()) {
            ServerProcess server = installation.start(oneAttempt);
            String job;
            try (var fits = new HeldFits(installation.database(), Bridge.uploadReference(server.api()))) {
                job = fits.start(server.api(), "patient");
                server.terminate();
                Waiting.patiently().until(() -> !server.accepts());
            }
            server.awaitExit();
            assertThat(server.output()).doesNotContain("\tat ");

            Instant restart = Instant.now();
            Api api = installation.start(oneAttempt).api();
            JsonNode ended = api.await(api.get("/jobs/" + job));
            assertThat(ended.at("/result/model"))
                    .isEqualTo(api.get("/models/patient@1").get("id"));
            assertThat(Instant.parse(ended.get("startedAt").asString())).isAfter(restart);
        }
    }
}

package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.isotherm.server.Api;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class BackupIT {
    private static final int BATCH_ROWS = 7;

    @TempDir
    Path folder;

    @Test
    void everythingGoesFromEmbeddedToExternalAndBack() throws Exception {
        String fromEmbedded = folder.resolve("embedded.zip").toString();
        String fromExternal = folder.resolve("external.zip").toString();
        JsonNode stored;
        JsonNode carriedOn;
        List<String> spans;
        try (var original = new Installation()) {
            Api api = original.start(Sample.ALLOW_RECEIVER, Sample.SWEEP_OFTEN).api();
            Sample.store(api, original.database());
            spans = spans(original.database());
            stored = Sample.read(api);
            assertThat(original.run("backup", fromEmbedded)).contains("Backed up");
            assertThat(original.refusal("restore", fromEmbedded)).contains("already using");
            carriedOn = Sample.carryOn(api);
        }

        Ingest ingest;
        try (var postgres = new TestPostgres(folder.resolve("postgres"));
                var external = new Installation(TestPostgres.variables(postgres.newDatabase()))) {
            external.run("restore", fromEmbedded);
            assertThat(spans(external.database())).isNotEmpty().isEqualTo(spans);
            assertThat(external.refusal("restore", fromEmbedded)).contains("not empty");
            Api api = external.start().api();
            assertThat(Sample.read(api)).isEqualTo(stored);
            assertThat(Sample.carryOn(api)).isEqualTo(carriedOn);
            stored = Sample.read(api);
            ingest = backUpDuringIngest(external, api, fromExternal);
        }

        try (var restored = new Installation()) {
            restored.run("restore", fromExternal);
            Api api = restored.start().api();
            assertOneInstantOf(ingest, api);
            api.delete("/monitors/" + ingest.monitor()).expect(204);
            api.delete("/datasets/" + ingest.dataset()).expect(204);
            assertThat(Sample.read(api)).isEqualTo(stored);
        }
    }

    /** No answer would show their loss, since a span that is absent is worked out again. */
    private static List<String> spans(DataSource database) {
        return new JdbcTemplate(database)
                .queryForList("SELECT md5(s::text) FROM series_span s ORDER BY id, position", String.class);
    }

    /** A monitor that was fed throughout a backup, with the rows that it had before and its scores afterwards. */
    private record Ingest(String monitor, String dataset, int endBefore, List<String> scoresAfter) {}

    private static Ingest backUpDuringIngest(Installation installation, Api api, String file) throws Exception {
        JsonNode created = Bridge.monitor(api, "bridge@1");
        String monitor = created.get("id").asString();
        String dataset = created.get("dataset").asString();
        var feed = new Feed("/monitors/" + monitor + "/observations", dataset, 0, 0, BATCH_ROWS);
        feed.send(api).expect(200);
        int endBefore = feed.end();
        var done = new AtomicBoolean();
        CompletableFuture<Void> logger = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                feed.send(api).expect(200);
            }
        });
        try {
            installation.run("backup", file);
        } finally {
            done.set(true);
            logger.join();
        }
        return new Ingest(monitor, dataset, endBefore, Bridge.verdicts(api, monitor, "scores"));
    }

    /** The rows, their scores and the chart's state lie in different tables, and must all end at the same batch. */
    private static void assertOneInstantOf(Ingest ingest, Api api) {
        int rows = api.get("/datasets/" + ingest.dataset()).get("rows").asInt();
        assertThat(rows).isGreaterThanOrEqualTo(ingest.endBefore());
        Bridge.assertHolds(api, ingest.dataset(), 0, rows);
        assertThat(Bridge.verdicts(api, ingest.monitor(), "scores"))
                .isEqualTo(ingest.scoresAfter().subList(0, rows));

        api.post(
                        "/monitors/" + ingest.monitor() + "/observations",
                        Bridge.file(0, ingest.scoresAfter().size()))
                .expect(200);
        assertThat(Bridge.verdicts(api, ingest.monitor(), "scores")).isEqualTo(ingest.scoresAfter());
    }
}

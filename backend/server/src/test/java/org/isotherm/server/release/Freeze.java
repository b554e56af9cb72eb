package org.isotherm.server.release;

import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.process.Installation;
import org.isotherm.server.process.ServerProcess;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

/**
 * Writes a new release's folder from its packaged jar and this checkout. The suite does not run it:
 *
 * <pre>
 * ./mvnw verify -pl backend/server -am -Dtest=none -Dsurefire.failIfNoSpecifiedTests=false \
 *     -Dit.test=Freeze -Dfreeze.release=0.2.0
 * </pre>
 *
 * <p>First give {@link ReleaseSample} whatever the release has learned to store.
 */
class Freeze {
    private static final String ALLOW_RECEIVER = "--isotherm.webhooks.allowed-networks=127.0.0.1";

    private final Path jar = Path.of(System.getProperty("freeze.jar", "target/isotherm.jar"));

    @Test
    void release() throws Exception {
        // Refuses a folder that exists.
        Path release = Files.createDirectory(Releases.FOLDER.resolve(System.getProperty("freeze.release")));
        Files.write(release.resolve("java-api.txt"), Signatures.of(JavaApiTest.supportedTypes()));
        Files.write(release.resolve("migrations.txt"), ReleasedMigrationsTest.checksums());
        Files.write(release.resolve("settings.txt"), ReleasedSettingsTest.documented());

        ReleaseSample sample = storeAndPack(release);
        try (var reopened = new Installation(jar, Map.of());
                var restored = new Installation(jar, Map.of())) {
            HomeArchive.unpack(release, reopened.home());
            restored.run("restore", release.resolve("backup.zip").toString());
            Api first = reopened.start().api();
            Api second = restored.start().api();
            List<JsonNode> answers = sample.calls().stream()
                    .map(call -> Answers.common(call.answer(first), call.answer(second)))
                    .toList();
            new Recording(sample.calls(), answers, sample.webhook()).write(release);
        }
    }

    private ReleaseSample storeAndPack(Path release) throws Exception {
        try (var installation = new Installation(jar, Map.of())) {
            ServerProcess server = installation.start(ALLOW_RECEIVER);
            try (InputStream document =
                    URI.create(server.url() + "/openapi.json").toURL().openStream()) {
                Files.copy(document, release.resolve("openapi.json"));
            }
            var sample = new ReleaseSample(server.api());
            installation.run("backup", release.resolve("backup.zip").toString());
            // The last checkpoint then lies in a segment that is almost empty.
            var sql = new JdbcTemplate(installation.database());
            sql.execute("SELECT pg_switch_wal()");
            String segment = sql.queryForObject("SELECT pg_walfile_name(pg_current_wal_insert_lsn())", String.class);
            server.stop();
            HomeArchive.pack(installation.home(), segment, release);
            return sample;
        }
    }
}

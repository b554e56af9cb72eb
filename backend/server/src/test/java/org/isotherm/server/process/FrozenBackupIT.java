package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Today's build opens the backup of every release, and answers as that release did. {@code -Dfreeze.backup=0.2.0} first
 * writes that release's backup and answers, from simulated data.
 */
class FrozenBackupIT {
    private static final Path FROZEN = Path.of("src/test/frozen-backups").toAbsolutePath();

    @BeforeAll
    static void freezeIfAsked() throws IOException, InterruptedException {
        String release = System.getProperty("freeze.backup");
        if (release == null) {
            return;
        }
        Path folder = Files.createDirectories(FROZEN.resolve(release));
        Files.deleteIfExists(folder.resolve("backup.zip"));
        try (var installation = new Installation()) {
            Api api = installation
                    .start(Sample.ALLOW_RECEIVER, Sample.SWEEP_OFTEN)
                    .api();
            Sample.store(api, installation.database());
            installation.run("backup", folder.resolve("backup.zip").toString());
            Files.writeString(folder.resolve("answers.json"), answers(api) + "\n");
        }
    }

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(FROZEN)) {
            return folders.filter(Files::isDirectory).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void givesTheSameAnswers(Path release) throws Exception {
        try (var installation = new Installation()) {
            installation.run("restore", release.resolve("backup.zip").toString());
            JsonNode today = answers(installation.start().api());
            assertKept("", Api.JSON.readTree(release.resolve("answers.json")), today);
        }
    }

    private static JsonNode answers(Api api) {
        ObjectNode answers = Sample.read(api);
        return answers.set("next observations", Sample.carryOn(api));
    }

    /** Fields may have been added. A computed number may differ in its last digits, as between platforms. */
    private static void assertKept(String place, JsonNode then, JsonNode now) {
        assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
        if (then.isObject()) {
            then.forEachEntry((name, value) -> assertKept(place + " " + name, value, now.path(name)));
        } else if (then.isArray()) {
            assertThat(now.size()).as(place).isEqualTo(then.size());
            for (int i = 0; i < then.size(); i++) {
                assertKept(place + " " + i, then.get(i), now.get(i));
            }
        } else if (then.isFloatingPointNumber()) {
            assertThat(now.asDouble()).as(place).isCloseTo(then.asDouble(), within(1e-9 * Math.abs(then.asDouble())));
        } else {
            assertThat(now).as(place).isEqualTo(then);
        }
    }
}

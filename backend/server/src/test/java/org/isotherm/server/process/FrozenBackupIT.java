package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.release.Answers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The jar restores backups from before the first release, and answers as the builds that made them did. The older one
 * has schema 6 and unpacked chunks. Those of releases are opened by {@code ReleasedDataTest}.
 */
class FrozenBackupIT {
    private static final Path FROZEN = Path.of("src/test/frozen-backups").toAbsolutePath();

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
            assertThat(Answers.lost("", Api.JSON.readTree(release.resolve("answers.json")), today))
                    .isEmpty();
        }
    }

    private static JsonNode answers(Api api) {
        ObjectNode answers = Sample.read(api);
        return answers.set("next observations", Sample.carryOn(api));
    }
}

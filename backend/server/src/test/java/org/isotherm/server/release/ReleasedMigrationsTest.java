package org.isotherm.server.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.flywaydb.core.api.MigrationVersion;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Flyway refuses a database whose migrations have changed, and never runs one that is numbered below its newest. */
class ReleasedMigrationsTest {
    /** The SHA-256 and the name of each migration, by version. */
    static List<String> checksums() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Resource file : new PathMatchingResourcePatternResolver().getResources("classpath:db/migration/*")) {
            lines.add(DigestUtils.sha256Hex(file.getContentAsByteArray()) + "  " + file.getFilename());
        }
        lines.sort(Comparator.comparing(line -> MigrationVersion.fromVersion(line.replaceAll(".* V|__.*", ""))));
        return lines;
    }

    @ParameterizedTest
    @MethodSource("org.isotherm.server.release.Releases#all")
    void noReleasedMigrationIsEditedAndNoneIsPutBetweenThem(Path release) throws IOException {
        List<String> released = Files.readAllLines(release.resolve("migrations.txt"));
        assertThat(released).isNotEmpty();
        assertThat(checksums()).startsWith(released.toArray(String[]::new));
    }
}

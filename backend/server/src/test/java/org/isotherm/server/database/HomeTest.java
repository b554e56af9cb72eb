package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.server.database.TestPostgres.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyItsOwnerMayEnter() throws IOException {
        try (Home home = Home.open(settings(folder.resolve("new/home")))) {
            assertThat(mode(home.folder())).isEqualTo("rwx------");
        }
    }

    @Test
    void clearsAbandonedFilesButNotThoseOfALiveServer() throws IOException {
        try (Home live = Home.open(settings(folder))) {
            Path inUse = Files.createFile(live.scratch().resolve("upload"));
            Path abandoned = Files.createDirectory(folder.resolve("scratch/process-" + UUID.randomUUID()));
            Files.createFile(abandoned.resolve("upload"));

            Home.open(settings(folder)).close();

            assertThat(abandoned).doesNotExist();
            assertThat(inUse).exists();
        }
        assertThat(folder.resolve("scratch")).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void leavesSomebodyElsesFolderAsItIs() throws IOException {
        Path work = Files.createDirectories(folder.resolve("scratch/thesis"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (Home home = Home.open(settings(folder))) {
            assertThat(work).exists();
            assertThat(mode(folder)).isEqualTo("rwxr-xr-x");
            assertThat(mode(home.scratch())).isEqualTo("rwx------");
        }
    }

    @Test
    void namesAFolderThatCannotBeUsed() throws IOException {
        Path file = Files.createFile(folder.resolve("a-file"));
        assertThatThrownBy(() -> Home.open(settings(file)))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("a-file", "ISOTHERM_HOME");
    }

    private static String mode(Path path) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
    }
}

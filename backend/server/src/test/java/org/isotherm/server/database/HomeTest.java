package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.isotherm.server.database.TestPostgres.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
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
            assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.folder())))
                    .isEqualTo("rwx------");
        }
    }

    @Test
    void clearsAbandonedFilesButNotThoseOfALiveServer() throws IOException {
        try (Home live = Home.open(settings(folder))) {
            Path inUse = Files.createFile(live.scratch().resolve("upload"));
            Path abandoned = Files.createDirectory(folder.resolve("scratch/killed"));
            Files.createFile(abandoned.resolve("upload"));

            Home.open(settings(folder)).close();

            assertThat(abandoned).doesNotExist();
            assertThat(inUse).exists();
        }
        assertThat(folder.resolve("scratch")).isEmptyDirectory();
    }

    @Test
    void namesAFolderThatCannotBeUsed() throws IOException {
        Path file = Files.createFile(folder.resolve("a-file"));
        assertThatThrownBy(() -> Home.open(settings(file)))
                .isInstanceOf(SetupException.class)
                .hasMessageContainingAll("a-file", "ISOTHERM_HOME");
    }
}

package org.isotherm.server.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The PostgreSQL server process that serves a data folder. */
record Postmaster(long pid, int port) {

    /**
     * The server named in the folder's pid file, if it was started with this very folder. After a crash
     * or a reboot the file remains, and its process id may have gone to another program.
     */
    static Optional<Postmaster> serving(Path data) throws IOException {
        try {
            List<String> lines = Files.readAllLines(pidFile(data));
            if (lines.size() < 4) {
                return Optional.empty();
            }
            var named = new Postmaster(
                    Long.parseLong(lines.get(0).strip()),
                    Integer.parseInt(lines.get(3).strip()));
            return ProcessHandle.of(named.pid)
                    .filter(process -> serves(process.info(), data))
                    .map(process -> named);
        } catch (NoSuchFileException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    static Path pidFile(Path data) {
        return data.resolve("postmaster.pid");
    }

    private static boolean serves(ProcessHandle.Info process, Path data) {
        // Windows shows no other process's arguments.
        return process.commandLine()
                .map(line -> line.contains("postgres -D " + data + " "))
                .orElseGet(() -> process.command().orElse("").endsWith("postgres.exe"));
    }
}

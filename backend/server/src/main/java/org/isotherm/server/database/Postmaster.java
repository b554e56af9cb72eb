package org.isotherm.server.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The PostgreSQL server process that serves a data folder. */
record Postmaster(long pid, int port) {

    /**
     * The server named in the folder's pid file, if it was started with this very folder. After a crash
     * or a reboot the file remains, and its process id may have gone to another program.
     */
    static Optional<Postmaster> serving(Path data) throws IOException {
        try {
            // The file names the folder in the machine's own encoding. This one reads any bytes, and the numbers right.
            List<String> lines = Files.readAllLines(pidFile(data), StandardCharsets.ISO_8859_1);
            if (lines.size() < 4) {
                return Optional.empty();
            }
            var named = new Postmaster(
                    Long.parseLong(lines.get(0).strip()),
                    Integer.parseInt(lines.get(3).strip()));
            Instant written = Instant.ofEpochSecond(Long.parseLong(lines.get(2).strip()));
            return ProcessHandle.of(named.pid)
                    .filter(process -> serves(process.info(), data, written))
                    .map(process -> named);
        } catch (NoSuchFileException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    static Path pidFile(Path data) {
        return data.resolve("postmaster.pid");
    }

    /**
     * On Windows, the server and the shell that pg_ctl started it in. They end a moment after pg_ctl reports the stop,
     * and until then no other process can open or move their log.
     */
    List<ProcessHandle> fileHolders() {
        if (!Platform.CURRENT.isWindows()) {
            return List.of();
        }
        Optional<ProcessHandle> server = ProcessHandle.of(pid);
        Optional<ProcessHandle> shell =
                server.flatMap(ProcessHandle::parent).filter(parent -> runs(parent.info(), "cmd.exe"));
        return Stream.concat(server.stream(), shell.stream()).toList();
    }

    private static boolean serves(ProcessHandle.Info process, Path data, Instant written) {
        // Windows shows no other process's arguments. Another PostgreSQL that got the id began after the file was
        // written.
        return process.commandLine()
                .map(line -> line.contains("postgres -D " + data + " "))
                .orElseGet(() -> runs(process, "postgres.exe")
                        && process.startInstant().orElse(written).isBefore(written.plusSeconds(2)));
    }

    private static boolean runs(ProcessHandle.Info process, String program) {
        return process.command().orElse("").toLowerCase(Locale.ROOT).endsWith(program);
    }
}

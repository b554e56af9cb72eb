package org.isotherm.server.release;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;

/**
 * A stopped server's home folder, file for file. Left out are what a start makes again (programs, scratch, the log and
 * the last command line), and the segments of the write-ahead log other than the one with the last checkpoint.
 */
final class HomeArchive {
    private static final String FILE = "home.tar.xz";
    private static final String LEFT_OUT = "(programs|scratch|postgres\\.(log|out)|postgres/postmaster\\.opts).*";

    private HomeArchive() {}

    static void pack(Path home, String lastSegment, Path release) throws IOException {
        // Level 8 looks back far enough to find the templates in the database that was copied from them.
        try (var tar = new TarArchiveOutputStream(
                        new XZCompressorOutputStream(Files.newOutputStream(release.resolve(FILE)), 8));
                Stream<Path> paths = Files.walk(home).skip(1).sorted()) {
            for (Path path : paths.toList()) {
                String name = home.relativize(path).toString();
                if (name.matches(LEFT_OUT)
                        || (name.matches("postgres/pg_wal/[0-9A-F]{24}") && !name.endsWith(lastSegment))) {
                    continue;
                }
                boolean folder = Files.isDirectory(path);
                byte[] content = folder ? new byte[0] : Files.readAllBytes(path);
                var entry = new TarArchiveEntry(folder ? name + "/" : name);
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
    }

    static void unpack(Path release, Path home) throws IOException {
        Files.createDirectories(home);
        try (var tar = new TarArchiveInputStream(
                new XZCompressorInputStream(new BufferedInputStream(Files.newInputStream(release.resolve(FILE)))))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (entry.isDirectory()) {
                    Files.createDirectory(home.resolve(entry.getName()));
                } else {
                    Files.copy(tar, home.resolve(entry.getName()));
                }
            }
        }
        Files.setPosixFilePermissions(home.resolve("postgres"), PosixFilePermissions.fromString("rwx------"));
    }
}

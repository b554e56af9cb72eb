package org.isotherm.server.database;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.file.PathUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.env.PropertyResolver;
import org.springframework.util.FileSystemUtils;

/** The folder of the embedded database, its password and temporary files. Only its owner may enter it. */
public final class Home implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Home.class);
    private static final String SCRATCH_PREFIX = "process-";

    private final Path folder;
    private final Path scratch;
    private final FolderLock scratchLock;

    private Home(Path folder, Path scratch, FolderLock scratchLock) {
        this.folder = folder;
        this.scratch = scratch;
        this.scratchLock = scratchLock;
    }

    /** Creates the folder {@code isotherm.home} if need be, and clears the temporary files of killed servers. */
    public static Home open(PropertyResolver settings) {
        String named = settings.getProperty("isotherm.home", "");
        Path path = named.isBlank() ? Path.of(System.getProperty("user.home"), ".isotherm") : Path.of(named);
        try {
            Path folder = Files.createDirectories(path).toRealPath();
            // A folder with other contents may be shared, as /tmp is. What we put there is private in itself.
            if (PathUtils.isEmptyDirectory(folder)) {
                makePrivate(folder);
            }
            Path scratches = Files.createDirectories(folder.resolve("scratch"));
            clearAbandoned(scratches);
            // Locked before it exists, so that a server starting at the same moment never takes it for abandoned.
            Path scratch = scratches.resolve(SCRATCH_PREFIX + UUID.randomUUID());
            FolderLock lock = FolderLock.tryAcquire(lockFile(scratch)).orElseThrow();
            return new Home(folder, makePrivate(Files.createDirectory(scratch)), lock);
        } catch (IOException e) {
            throw new SetupException(
                    "The home folder " + path + " cannot be used (" + e + "). Set ISOTHERM_HOME to a folder you own.",
                    e);
        }
    }

    public Path folder() {
        return folder;
    }

    /**
     * This process's own folder for temporary files, such as spooled uploads. Delete each file after use: what is left
     * goes only at shutdown or, after a kill, at the next start.
     */
    public Path scratch() {
        return scratch;
    }

    @Override
    public void close() throws IOException {
        discard(scratch, scratchLock);
    }

    private static Path makePrivate(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
        return folder;
    }

    /** By its name, since a home folder chosen by mistake may have a "scratch" with somebody's work in it. */
    private static boolean isScratch(Path path) {
        return Files.isDirectory(path) && path.getFileName().toString().matches(SCRATCH_PREFIX + "[-0-9a-f]{36}");
    }

    private static void clearAbandoned(Path scratches) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(scratches, Home::isScratch)) {
            for (Path scratch : folders) {
                Optional<FolderLock> lock = FolderLock.tryAcquire(lockFile(scratch));
                if (lock.isPresent()) {
                    discard(scratch, lock.get());
                }
            }
        }
    }

    /** Windows deletes no file that a program has open, be it a virus scanner. A later start then tries again. */
    private static void discard(Path scratch, FolderLock lock) throws IOException {
        try (lock) {
            FileSystemUtils.deleteRecursively(scratch);
        } catch (IOException e) {
            LOG.warn("The temporary files in {} stay until a later start: {}", scratch, e.toString());
            return;
        }
        Files.deleteIfExists(lockFile(scratch));
    }

    private static Path lockFile(Path scratch) {
        return scratch.resolveSibling(scratch.getFileName() + ".lock");
    }
}

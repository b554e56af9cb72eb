package org.isotherm.formats.read;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import org.apache.commons.io.IOUtils;

/** The temporary files and open archives of one reading, which all go when it ends. */
final class Scratch implements Closeable {
    private final Path folder;
    private final Deque<Closeable> open = new ArrayDeque<>();

    Scratch(Path folder) {
        this.folder = folder;
    }

    Path newFile() throws IOException {
        Path file = Files.createTempFile(Files.createDirectories(folder), "isotherm-read-", ".tmp");
        open.push(() -> Files.deleteIfExists(file));
        return file;
    }

    <T extends Closeable> T keep(T resource) {
        open.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        IOUtils.close(new ArrayList<>(open).toArray(Closeable[]::new));
    }
}

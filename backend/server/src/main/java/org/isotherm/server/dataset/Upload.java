package org.isotherm.server.dataset;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** A request's file on this server's disk. Closing it deletes the file and makes room for another upload. */
public final class Upload implements AutoCloseable {
    private final Path path;
    private final @Nullable String fileName;
    private final Semaphore slots;
    private boolean closed;

    Upload(Path path, @Nullable String fileName, Semaphore slots) {
        this.path = path;
        this.fileName = fileName;
        this.slots = slots;
    }

    public Path path() {
        return path;
    }

    /** The name that a multipart request gave the file. */
    @Nullable
    String fileName() {
        return fileName;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            slots.release();
            Files.deleteIfExists(path);
        }
    }
}

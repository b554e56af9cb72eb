package org.isotherm.server.intake;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.formats.read.ReadingMemory;
import org.isotherm.server.memory.Claim;
import org.jspecify.annotations.Nullable;

/** A body on this server: in memory if it is short, and else on the disk. Closing it deletes the file. */
public final class Upload implements Closeable {

    private static final int STEP_BYTES = 64 << 10;

    /** The slots for large files bound these threads. */
    private static final Executor READER = task -> new Thread(task, "upload-reader").start();

    private final SentFile sent;
    private final LongConsumer sizeCheck;
    private final ReadLimits limits;
    private final ReadingRoom room;
    private final Path path;
    private final GrowingFile file;

    /** All of a short body, or the buffer for a longer one. */
    private byte[] step = {};

    private long size;
    private boolean onDisk;
    private boolean whole;
    private volatile @Nullable Claim reading;

    /** Reads a file. It must let go of its memory when it fails, and may then be asked to begin again. */
    @FunctionalInterface
    public interface Reader<T> {
        T read(ArrivingFile file) throws IOException;
    }

    Upload(SentFile sent, LongConsumer sizeCheck, ReadLimits limits, ReadingRoom room) {
        this.sent = sent;
        this.sizeCheck = sizeCheck;
        this.limits = limits;
        this.room = room;
        this.path = limits.scratch().resolve("upload-" + UUID.randomUUID());
        this.file = new GrowingFile(path, Duration.ofSeconds(1));
    }

    /** The file's name, if it came with one. */
    public @Nullable String fileName() {
        return sent.name();
    }

    /** The bytes that have arrived. */
    public long size() {
        return size;
    }

    public InputStream open() throws IOException {
        return onDisk ? Files.newInputStream(path) : new ByteArrayInputStream(step);
    }

    /** The body as a file. */
    public Path path() throws IOException {
        if (!onDisk) {
            onDisk = true;
            Files.write(path, step);
        }
        return path;
    }

    /**
     * Receives the rest and reads it, with memory that is held until this is closed. A large file is read while it
     * arrives, as long as that does not mean waiting for the sender. A fault of the body counts before one of the file.
     */
    public <T> T read(Reader<T> reader) throws IOException {
        receive(ReadingRoom.LARGE_BYTES);
        long bytes = memoryToRead();
        reading = whole ? null : room.forLargeFileIfFree(bytes).orElse(null);
        if (reading != null) {
            CompletableFuture<T> alongside = CompletableFuture.supplyAsync(() -> readArriving(reader), READER);
            boolean received = false;
            try {
                receive(Long.MAX_VALUE);
                received = true;
            } finally {
                file.end(received);
                Parallel.settle(List.of(alongside));
            }
            if (!file.tooSlow()) {
                try {
                    return Parallel.await(alongside);
                } catch (UncheckedIOException failure) {
                    throw failure.getCause();
                }
            }
        }
        receive(Long.MAX_VALUE);
        release();
        reading = room.await(bytes, size);
        return reader.read(ArrivingFile.of(path()));
    }

    @Override
    public void close() throws IOException {
        release();
        if (onDisk) {
            Files.deleteIfExists(path);
        }
    }

    /** Gives back the memory that {@link #read} took. */
    void release() {
        Claim held = reading;
        if (held != null) {
            held.close();
        }
    }

    ReadingRoom room() {
        return room;
    }

    /** Goes on receiving until there are so many bytes, or all. */
    void receive(long bytes) throws IOException {
        if (!whole && size == 0) {
            step = sent.readUpTo(STEP_BYTES);
            arrived(step.length);
            if (!whole) {
                file.grewTo(Files.size(path()));
            }
        }
        if (!whole && size < bytes) {
            try (OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND)) {
                while (!whole && size < bytes) {
                    int length = sent.read(step);
                    arrived(length);
                    out.write(step, 0, length);
                    file.grewTo(size);
                }
            }
        }
    }

    private void arrived(int length) throws IOException {
        size += length;
        sizeCheck.accept(size);
        if (length < STEP_BYTES) {
            sent.requireEnd();
            whole = true;
        }
    }

    private long memoryToRead() throws IOException {
        try (InputStream in = open()) {
            return ReadingMemory.of(in, limits);
        }
    }

    private <T> T readArriving(Reader<T> reader) {
        boolean read = false;
        try {
            T result = reader.read(file);
            read = true;
            return result;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            if (!read) {
                release();
            }
        }
    }
}

package org.isotherm.server.intake;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.formats.read.ArrivingFile;
import org.jspecify.annotations.Nullable;

/** A request's file on this server's disk. Closing it deletes the file and makes room for another upload. */
public final class Upload implements Closeable {
    /** The slots bound these threads. */
    private static final Executor READER = task -> new Thread(task, "upload-reader").start();

    private final Path path;
    private final SentFile sent;
    private final byte[] head;
    private final Slots.Slot slot;
    private final LongConsumer sizeCheck;
    private final GrowingFile file;

    @FunctionalInterface
    public interface Reader<T> {
        T read(ArrivingFile file) throws IOException;
    }

    /** The head is the file's first {@link Uploads#SMALL_BYTES}, which have been read. It then serves as the buffer. */
    Upload(Path path, SentFile sent, byte[] head, Slots.Slot slot, LongConsumer sizeCheck) {
        this.path = path;
        this.sent = sent;
        this.head = head;
        this.slot = slot;
        this.sizeCheck = sizeCheck;
        this.file = new GrowingFile(path);
    }

    public Path path() {
        return path;
    }

    /** The file's name, if it came with one. */
    public @Nullable String fileName() {
        return sent.name();
    }

    /** Copies the file from the request to the disk. */
    void receive() throws IOException {
        boolean whole = false;
        try {
            copy();
            sent.requireEnd();
            whole = true;
        } finally {
            file.end(whole);
        }
    }

    /** The same while another thread reads it. A fault of the request counts before one of the file. */
    public <T> T receive(Reader<T> reader) throws IOException {
        CompletableFuture<T> reading = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return reader.read(file);
                    } catch (IOException failure) {
                        throw new UncheckedIOException(failure);
                    }
                },
                READER);
        try {
            receive();
        } finally {
            Parallel.settle(List.of(reading));
        }
        try {
            return Parallel.await(reading);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    @Override
    public void close() throws IOException {
        slot.close();
        Files.deleteIfExists(path);
    }

    private void copy() throws IOException {
        try (OutputStream out = Files.newOutputStream(path)) {
            long size = 0;
            for (int length = head.length; length > 0; length = length < Uploads.SMALL_BYTES ? 0 : sent.read(head)) {
                size += length;
                sizeCheck.accept(size);
                out.write(head, 0, length);
                file.grewTo(size);
            }
        }
    }
}

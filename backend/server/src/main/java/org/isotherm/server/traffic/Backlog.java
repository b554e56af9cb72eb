package org.isotherm.server.traffic;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The part of an answer that its client has yet to read, in a temporary file from which a thread of its own sends it.
 * Where the disk has no room for more, the writer waits for the client after all.
 */
final class Backlog implements Closeable {

    static final int STEP_BYTES = 64 << 10;

    private static final long MOST_BYTES = 256L << 20;
    private static final long MOST_BYTES_OF_ALL = 2L << 30;

    private final OutputStream client;
    private final Path folder;
    private final AtomicLong ofAll;
    private final long mostOfAll;
    private final Thread sender = new Thread(this::send, "answer-sender");
    private @Nullable FileChannel file;
    private long fileSize;
    private long written;
    private long sent;
    private boolean closed;
    private @Nullable IOException failure;

    /** {@code ofAll} counts the bytes that all backlogs have on the disk. */
    Backlog(OutputStream client, Path folder, AtomicLong ofAll) {
        this.client = client;
        this.folder = folder;
        this.ofAll = ofAll;
        this.mostOfAll = Math.min(MOST_BYTES_OF_ALL, folder.toFile().getUsableSpace() / 4);
    }

    /** Throws what sending has thrown. */
    void add(byte[] bytes) throws IOException {
        long at = end();
        if (store(bytes, at)) {
            synchronized (this) {
                written = at + bytes.length;
                notifyAll();
            }
        } else {
            awaitSent();
            client.write(bytes);
        }
    }

    synchronized void awaitSent() throws IOException {
        try {
            while (sent < written && failure == null) {
                wait();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Drops what has not been sent. It returns only once the sender has let go of the response, which Tomcat reuses. */
    @Override
    public void close() throws IOException {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        boolean interrupted = false;
        while (sender.isAlive()) {
            try {
                sender.join();
            } catch (InterruptedException stopping) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        ofAll.addAndGet(-fileSize);
        if (file != null) {
            file.close();
        }
    }

    /** The file starts over whenever the client has caught up, so it stays small while that reads fast. */
    private synchronized long end() throws IOException {
        if (failure != null) {
            throw failure;
        }
        if (sent == written) {
            sent = 0;
            written = 0;
        }
        return written;
    }

    private boolean store(byte[] bytes, long at) {
        long growth = Math.max(0, at + bytes.length - fileSize);
        if (growth > 0 && (fileSize + growth > MOST_BYTES || ofAll.get() + growth > mostOfAll)) {
            return false;
        }
        fileSize += growth;
        ofAll.addAndGet(growth);
        try {
            if (file == null) {
                file = FileChannel.open(
                        folder.resolve("answer-" + UUID.randomUUID()), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
                sender.start();
            }
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                file.write(rest, at + rest.position());
            }
            return true;
        } catch (IOException diskFull) {
            return false;
        }
    }

    private void send() {
        ByteBuffer step = ByteBuffer.allocate(STEP_BYTES);
        IOException ending = new IOException("The answer could not be sent.");
        try {
            for (long from = next(step); from >= 0; from = next(step)) {
                if (Objects.requireNonNull(file).read(step, from) < 0) {
                    throw new EOFException("A temporary file has been cut short.");
                }
                client.write(step.array(), 0, step.position());
                synchronized (this) {
                    sent += step.position();
                    notifyAll();
                }
            }
        } catch (IOException gone) {
            ending = gone;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } finally {
            synchronized (this) {
                failure = ending;
                notifyAll();
            }
        }
    }

    /** Waits for bytes to send, limits the buffer to them, and gives their place; -1 at the end. */
    private synchronized long next(ByteBuffer step) throws InterruptedException {
        while (sent == written && !closed) {
            wait();
        }
        step.clear().limit((int) Math.min(STEP_BYTES, written - sent));
        return closed ? -1 : sent;
    }
}

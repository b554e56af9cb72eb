package org.isotherm.server.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.isotherm.formats.read.ArrivingFile;

/**
 * Lets one thread read a file behind another that writes it. A reader never takes a broken-off file for a whole one. It
 * holds memory, so it is stopped once it has spent more time waiting than reading.
 */
final class GrowingFile implements ArrivingFile {

    private final Path path;
    private final Duration grace;
    private long firstRead;
    private long waited;
    private boolean tooSlow;
    private long size;
    private State state = State.GROWING;

    private enum State {
        GROWING,
        WHOLE,
        BROKEN_OFF
    }

    /** The reader may wait for {@code grace} longer than it reads. */
    GrowingFile(Path path, Duration grace) {
        this.grace = grace;
        this.path = path;
    }

    /** Tells that so many bytes have been written in all. */
    synchronized void grewTo(long bytes) {
        size = bytes;
        notifyAll();
    }

    /** Unless the file is whole, readers get a {@link CancellationException} from now on. */
    synchronized void end(boolean whole) {
        state = whole ? State.WHOLE : State.BROKEN_OFF;
        notifyAll();
    }

    /** Whether the reader was stopped, with a {@link CancellationException}, because the file grew too slowly. */
    synchronized boolean tooSlow() {
        return tooSlow;
    }

    @Override
    public InputStream open() throws IOException {
        await(1);
        return new Tail(Files.newInputStream(path));
    }

    @Override
    public Path whole() throws IOException {
        await(Long.MAX_VALUE);
        return path;
    }

    /** The size, once it is at least this or final. */
    private synchronized long await(long bytes) throws InterruptedIOException {
        firstRead = firstRead == 0 ? System.nanoTime() : firstRead;
        try {
            while (state == State.GROWING && size < bytes && !tooSlow) {
                long start = System.nanoTime();
                long allowed = grace.toNanos() + (start - firstRead - waited) - waited;
                TimeUnit.NANOSECONDS.timedWait(this, allowed);
                waited += System.nanoTime() - start;
                tooSlow = allowed <= 0;
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (state == State.BROKEN_OFF || tooSlow) {
            throw new CancellationException("The file did not arrive whole.");
        }
        return size;
    }

    private final class Tail extends InputStream {
        private final InputStream file;
        private long position;

        Tail(InputStream file) {
            this.file = file;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            await(position + length);
            int count = file.read(buffer, offset, length);
            position += Math.max(0, count);
            return count;
        }

        /** Waits too, since gzip takes an answer of 0 to mean that no further member follows. */
        @Override
        public int available() throws IOException {
            return (int) Math.min(Integer.MAX_VALUE, await(position + 1) - position);
        }

        @Override
        public void close() throws IOException {
            file.close();
        }
    }
}

package org.isotherm.server.intake;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.isotherm.server.web.ApiException;

/** Bounds how many bodies of one size a server has in work, and so the memory that they take. */
final class Slots {
    private final Semaphore free;
    private final Duration longestWait;

    Slots(int count, Duration longestWait) {
        this.free = new Semaphore(count, true);
        this.longestWait = longestWait;
    }

    /** A slot, or a 429. */
    Slot take() {
        try {
            if (free.tryAcquire(longestWait.toNanos(), TimeUnit.NANOSECONDS)) {
                return new Slot();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        throw ApiException.busy("The server is reading as many files as it can at once. Send this one again shortly.");
    }

    /** Closing it, once or more often, makes room for another body. */
    final class Slot implements AutoCloseable {
        private boolean closed;

        @Override
        public void close() {
            if (!closed) {
                closed = true;
                free.release();
            }
        }
    }
}

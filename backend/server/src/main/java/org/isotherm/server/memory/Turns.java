package org.isotherm.server.memory;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Component;

/**
 * Lets those who would wait for the same lock in the database queue here instead, where they hold no connection and no
 * memory. The database's lock is still what keeps order, also among servers.
 */
@Component
public class Turns {

    private static final int MOST_WAITING = 64;
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(1);

    private final LoadingCache<String, ReentrantLock> lines =
            Caffeine.newBuilder().weakValues().build(key -> new ReentrantLock(true));

    /** Closing it lets the next one in. */
    public interface Turn extends AutoCloseable {
        @Override
        void close();
    }

    /**
     * Waits for the turn to change something, or refuses with a 429.
     *
     * @param collection as in the API's paths, such as {@code datasets}
     */
    public Turn take(String collection, String id) {
        ReentrantLock line = lines.get(collection + "/" + id);
        try {
            if (line.getQueueLength() < MOST_WAITING && line.tryLock(LONGEST_WAIT.toNanos(), TimeUnit.NANOSECONDS)) {
                return line::unlock;
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        throw ApiException.busy("Earlier changes of the same thing are still in work. Send this one again shortly.");
    }
}

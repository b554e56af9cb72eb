package org.isotherm.server.webhook;

import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Sends what is due. Each webhook with work gets a thread, so a receiver that hangs holds up no other. */
@Component
class Dispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final Deliveries deliveries;
    private final Sender sender;
    private final ExecutorService threads = Executors.newCachedThreadPool(new CustomizableThreadFactory("webhook-"));
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    Dispatcher(Deliveries deliveries, Sender sender) {
        this.deliveries = deliveries;
        this.sender = sender;
    }

    @Scheduled(fixedDelay = 500)
    void lookForWork() {
        try {
            for (String webhook : deliveries.webhooksWithWork()) {
                if (busy.add(webhook)) {
                    threads.execute(() -> drain(webhook));
                }
            }
        } catch (DataAccessException e) {
            LOG.debug("The queue of webhooks cannot be read; the next round tries again.", e);
        }
    }

    void attempt(Deliveries.Claim claim) {
        deliveries.settle(claim, sender.send(claim.url(), claim.secret(), claim.id(), claim.payload()));
    }

    private void drain(String webhook) {
        try {
            while (!threads.isShutdown()) {
                Optional<Deliveries.Claim> next = deliveries.claimNext(webhook);
                if (next.isEmpty()) {
                    return;
                }
                attempt(next.get());
            }
        } catch (DataAccessException e) {
            LOG.warn("A delivery to webhook {} was interrupted by the database, and will be repeated.", webhook);
        } finally {
            busy.remove(webhook);
        }
    }

    /** Lets attempts under way finish, since one that is cut off is repeated. */
    @Override
    public void close() {
        threads.shutdown();
        try {
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

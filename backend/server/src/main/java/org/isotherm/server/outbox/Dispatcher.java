package org.isotherm.server.outbox;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.isotherm.server.outbox.Transport.Envelope;
import org.isotherm.server.web.Times;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;

/** Sends what is due. Each destination with work gets a thread, so a receiver that hangs holds up no other. */
@Component
class Dispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private final Deliveries deliveries;
    private final RetryPolicy policy;
    private final Map<DestinationType, Transport> transports;
    private final ExecutorService threads = Executors.newCachedThreadPool(new CustomizableThreadFactory("outbox-"));
    private final Set<String> busy = ConcurrentHashMap.newKeySet();

    Dispatcher(Deliveries deliveries, RetryPolicy policy, List<Transport> transports) {
        this.deliveries = deliveries;
        this.policy = policy;
        this.transports = transports.stream().collect(Collectors.toMap(Transport::type, transport -> transport));
    }

    @Scheduled(fixedDelayString = "${isotherm.outbox.poll:500ms}")
    void lookForWork() {
        try {
            for (Deliveries.Work work : deliveries.destinationsWithWork()) {
                if (busy.add(work.destination())) {
                    threads.execute(() -> drain(work.destination(), transport(work.type())));
                }
            }
        } catch (DataAccessException e) {
            LOG.debug("The outbox cannot be read; the next round tries again.", e);
        }
    }

    void sendNow(String id, DestinationType type) {
        Transport transport = transport(type);
        deliveries.claim(id, transport.longestAttempt()).ifPresent(message -> attempt(message, transport));
    }

    private Transport transport(DestinationType type) {
        return Objects.requireNonNull(transports.get(type));
    }

    private void attempt(Envelope message, Transport transport) {
        Instant time = Times.now();
        Transport.Outcome outcome = transport.send(message);
        long millis = Duration.between(time, Instant.now()).toMillis();
        Duration wait = policy.apply(message, outcome);
        deliveries.settle(message, new Delivery.Attempt(time, outcome.status(), outcome.error(), millis), wait);
    }

    private void drain(String destination, Transport transport) {
        try {
            while (!threads.isShutdown()) {
                Optional<Envelope> next = deliveries.claimNext(destination, transport.longestAttempt());
                if (next.isEmpty()) {
                    return;
                }
                attempt(next.get(), transport);
            }
        } catch (DataAccessException | TransactionException e) {
            LOG.warn("A delivery to {} was interrupted by the database, and will be repeated.", destination);
        } finally {
            busy.remove(destination);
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

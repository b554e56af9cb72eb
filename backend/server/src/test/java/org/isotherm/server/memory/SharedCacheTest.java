package org.isotherm.server.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionCallback;
import org.springframework.transaction.support.TransactionOperations;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The values are their own sizes. */
class SharedCacheTest {

    private final Budget budget = new Budget(512L << 20, Duration.ofMinutes(3));
    private final long third = budget.shares.total() / 3;
    private final Semaphore connections = new Semaphore(1);
    private final AtomicInteger loads = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    private final SharedCache<Long> cache = new SharedCache<>(
            budget,
            new TransactionOperations() {
                @Override
                public <T> T execute(TransactionCallback<T> action) {
                    connections.acquireUninterruptibly();
                    try {
                        return action.doInTransaction(null);
                    } finally {
                        connections.release();
                    }
                }
            },
            size -> size);

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void isLoadedOnceEvenIfThoseWhoHoldAllConnectionsAskToo() throws Exception {
        connections.acquire();
        List<Future<Long>> others = IntStream.range(0, 16)
                .mapToObj(asker -> threads.submit(() -> get("a")))
                .toList();
        await().until(connections::hasQueuedThreads);
        assertThat(budget.reserved()).isEqualTo(third);

        TransactionSynchronizationManager.setActualTransactionActive(true);
        try {
            assertThat(get("a")).isEqualTo(third);
        } finally {
            TransactionSynchronizationManager.setActualTransactionActive(false);
            connections.release();
        }

        for (Future<Long> other : others) {
            assertThat(other.get()).isEqualTo(third);
        }
        assertThat(loads).hasValue(1);
        assertThat(budget.reserved()).isZero();
    }

    @Test
    void aValueInUseStaysAndAnUnusedOneMakesRoom() {
        get("a");
        try (Work request = budget.beginRequest("caller")) {
            cache.get("b", () -> third, this::load);
            assertThat(budget.reserved()).isEqualTo(third);
            Work.reserve(budget.shares.half());
            cache.get("b", () -> third, this::load);
            assertThat(loads).hasValue(2);
        }

        get("a");

        assertThat(loads).hasValue(3);
    }

    @Test
    void workThatHoldsTheWholeBudgetStillGetsItsModel() {
        try (Work request = budget.beginRequest("caller")) {
            Work.reserve(budget.largest());

            assertThat(cache.get("a", () -> third, this::load)).isEqualTo(third);
        }
        assertThat(budget.reserved()).isZero();
    }

    @Test
    void workThatHoldsAModelGetsItsMemoryOneAtATime() throws Exception {
        Callable<Long> work = () -> {
            try (Work request = budget.beginRequest("caller")) {
                long value = cache.get(UUID.randomUUID().toString(), () -> third, this::load);
                Work.reserve(budget.largest());
                return value;
            }
        };

        for (Future<Long> done : threads.invokeAll(Collections.nCopies(8, work))) {
            assertThat(done.get()).isEqualTo(third);
        }
    }

    private long get(String key) {
        try (Work request = budget.beginRequest("caller")) {
            return cache.get(key, () -> third, this::load);
        }
    }

    private Long load() {
        loads.incrementAndGet();
        return third;
    }
}

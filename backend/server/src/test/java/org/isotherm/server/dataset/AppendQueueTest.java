package org.isotherm.server.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Turns;
import org.isotherm.server.memory.Work;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.support.TransactionSynchronizationManager;

class AppendQueueTest {

    @Test
    void aBatchThatTurnsOutToNeedMoreWaitsForItOutsideItsTransaction() throws Exception {
        Budget budget = new Budget(512L << 20, Duration.ofMinutes(3));
        AtomicInteger attempts = new AtomicInteger();
        Supplier<Appended> append = () -> {
            attempts.incrementAndGet();
            TransactionSynchronizationManager.setActualTransactionActive(true);
            try {
                Work.reserve(60 * Footprint.MEGABYTE);
                return new Appended(1, 0, 0, List.of(), List.of());
            } finally {
                TransactionSynchronizationManager.setActualTransactionActive(false);
            }
        };
        Future<Appended> late;
        try (Claim all = budget.claim("another", budget.largest(), 0, Duration.ZERO)) {
            late = CompletableFuture.supplyAsync(() -> {
                try (Work request = budget.beginRequest("logger")) {
                    return new AppendQueue(new Turns())
                            .inTurn("d", new RowBatch(List.of(), true, 1, List.of(), List.of()), () -> 0, append);
                }
            });
            await().until(() -> budget.waiting() == 1);
            assertThat(attempts).hasValue(1);
        }

        assertThat(late.get().added()).isEqualTo(1);
        assertThat(attempts).hasValue(2);
    }
}

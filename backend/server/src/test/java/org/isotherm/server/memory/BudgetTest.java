package org.isotherm.server.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.isotherm.server.web.ApiException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BudgetTest {

    private static final long HEAP = 512L << 20;

    private final Budget hasty = new Budget(HEAP, Duration.ZERO);
    private final Budget patient = new Budget(HEAP, Duration.ofMinutes(3));
    private final Shares shares = hasty.shares;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void smallRequestsPassTheLargestJob() {
        try (Work job = hasty.beginJob()) {
            job.hold(HEAP);

            assertThat(hasty.reserved()).isEqualTo(hasty.largest());
            assertThat(hasty.tryClaim("logger", shares.small(), 0)).isPresent();
            assertThat(hasty.tryClaim("viewer", shares.small() + 1, 0)).isEmpty();
        }
    }

    @Test
    void noCallerGetsAllMemoryOrAllSlots() {
        int large = 0;
        while (hasty.tryClaim("greedy", 2 * shares.small(), 0).isPresent()) {
            large++;
        }
        while (hasty.tryClaim("greedy", shares.small() / 2, 0).isPresent()) {
            assertThat(hasty.reserved()).isLessThan(shares.total());
        }

        assertThat(large).isGreaterThan(1);
        assertThat(hasty.tryClaim("other", shares.total() / 4, 0)).isPresent();
        assertThat(hasty.tryClaim("logger", shares.small(), 0)).isPresent();

        assertThat(IntStream.range(0, 4)
                        .filter(file -> patient.tryClaim("greedy", 1, 4).isPresent())
                        .count())
                .isEqualTo(3);
        assertThat(patient.tryClaim("other", 1, 4)).isPresent();
        assertThat(patient.tryClaim("third", 1, 4)).isEmpty();
    }

    @Test
    void aLargeDemandIsNotOvertakenForEver() throws Exception {
        Claim running = patient.claim("first", shares.total() / 4, 0, Duration.ZERO);
        Future<Claim> huge = threads.submit(() -> patient.claim("second", patient.largest(), 0, Duration.ZERO));
        await().until(() -> patient.waiting() == 1);
        Future<Claim> later = threads.submit(() -> patient.claim("third", shares.total() / 4, 0, Duration.ZERO));
        await().until(() -> patient.waiting() == 2);

        running.close();

        assertThat(patient.reserved()).isEqualTo(patient.largest());
        huge.get().close();
        later.get().close();
        assertThat(patient.reserved()).isZero();
    }

    @Test
    void theCallerWhoHoldsLeastGoesFirst() throws Exception {
        long eighth = shares.total() / 8;
        patient.claim("busy", eighth, 0, Duration.ZERO);
        Claim ending = patient.claim("busy", eighth, 0, Duration.ZERO);
        patient.claim("rest", 5 * eighth, 0, Duration.ZERO);
        Future<Claim> again = threads.submit(() -> patient.claim("busy", eighth, 0, Duration.ZERO));
        await().until(() -> patient.waiting() == 1);
        Future<Claim> newcomer = threads.submit(() -> patient.claim("new", eighth, 0, Duration.ZERO));
        await().until(() -> patient.waiting() == 2);

        ending.close();

        assertThat(newcomer.get().bytes).isEqualTo(eighth);
        assertThat(again).isNotDone();
    }

    @Test
    void whoeverHoldsMuchNeverWaitsForMore() {
        try (Claim other = patient.claim("other", shares.half(), 0, Duration.ZERO);
                Work request = patient.beginRequest("caller"); ) {
            Work.reserve(shares.total() / 4);

            assertThatThrownBy(() -> Work.reserve(shares.half())).isInstanceOf(NoRoomException.class);
        }
        assertThat(patient.reserved()).isZero();
    }

    @Test
    void aJobYieldsToAnotherInsteadOfWaitingForIt() {
        try (Work first = patient.beginJob()) {
            first.hold(shares.total() / 4);
            try (Work second = patient.beginJob()) {
                second.hold(shares.total() / 8);

                assertThatThrownBy(() -> Work.reserveSums(shares.half())).isInstanceOf(NoRoomException.class);
            }
        }
    }

    @Test
    void whatCanNeverRunIsToldTwoDifferentNumbers() {
        try (Work request = hasty.beginRequest("caller")) {
            assertThatThrownBy(() -> Work.reserve(hasty.largest() + 1))
                    .isInstanceOf(ApiException.class)
                    .hasMessageContaining("needs about 322 MB of memory, and this server can give it 321 MB");
        }
    }
}

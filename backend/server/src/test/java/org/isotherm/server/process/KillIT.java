package org.isotherm.server.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** Kills the server, its database or both at seeded moments of a mixed load. Nothing acknowledged may be lost. */
class KillIT {
    private static final int ROUNDS = Integer.getInteger("kill.rounds", 3);
    private static final long SEED = Long.getLong("kill.seed", 1);

    /** Only shorter waits for what is abandoned, and more attempts, since here a job can be unlucky again and again. */
    private static final String[] SETTINGS = {
        "--db-scheduler.heartbeat-interval=1s",
        "--isotherm.jobs.max-attempts=1000",
        "--isotherm.series.abandoned-after=20s",
        "--isotherm.series.keep-replaced=20s",
        "--isotherm.series.sweep-every=2s",
        "--isotherm.folders.poll=100ms",
        "--isotherm.webhooks.timeout=3s",
        "--isotherm.webhooks.allowed-networks=127.0.0.1"
    };

    private enum Victim {
        SERVER,
        DATABASE,
        BOTH
    }

    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stopClients() {
        threads.shutdownNow();
    }

    @Test
    void nothingAcknowledgedIsLost(@TempDir Path watched) throws Exception {
        var random = new Random(SEED);
        try (var installation = new Installation(Map.of("ISOTHERM_FOLDERS_ROOT", watched.toString()));
                var receiver = new Receiver()) {
            receiver.dawdle(Duration.ofMillis(100));
            ServerProcess server = installation.start(SETTINGS);
            var workload = new Workload(server.api(), receiver, watched);
            for (int round = 0; round < ROUNDS; round++) {
                Victim victim = Victim.values()[round % Victim.values().length];
                int delay = random.nextInt(2000);
                System.out.printf("Seed %d, round %d: killing %s after %d ms%n", SEED, round + 1, victim, delay);
                killUnderLoad(installation, server, workload, victim, delay);
                if (victim == Victim.DATABASE) {
                    awaitRecovery(server);
                } else {
                    server = installation.start(SETTINGS);
                }
                workload.assertNothingLost(server.api());
            }
            workload.assertSettled(server.api());
            assertLeftoversCleared(installation);
            System.out.printf("%d kills lost nothing of %s%n", ROUNDS, workload);
        }
    }

    private void killUnderLoad(
            Installation installation, ServerProcess server, Workload workload, Victim victim, int delayMillis)
            throws Exception {
        var warm = new CountDownLatch(workload.clients().size());
        var killing = new AtomicBoolean();
        var over = new AtomicBoolean();
        List<Future<?>> clients = new ArrayList<>();
        for (Function<Api, Api.Answer> step : workload.clients()) {
            clients.add(threads.submit(() -> {
                try {
                    takeStep(step, server, killing);
                } finally {
                    warm.countDown();
                }
                boolean served = true;
                while (served && !over.get()) {
                    served = takeStep(step, server, killing);
                }
            }));
        }
        assertThat(warm.await(Waiting.LONGEST.toSeconds(), TimeUnit.SECONDS)).isTrue();
        Thread.sleep(delayMillis);
        killing.set(true);
        if (victim != Victim.DATABASE) {
            server.kill();
        }
        if (victim != Victim.SERVER) {
            installation.killDatabase();
        }
        over.set(true);
        for (Future<?> client : clients) {
            client.get();
        }
    }

    /** Whether the step was acknowledged. It may fail only through the kill, and never with another status than 503. */
    private static boolean takeStep(Function<Api, Api.Answer> step, ServerProcess server, AtomicBoolean killing) {
        try {
            Api.Answer answer = step.apply(server.api());
            if (answer.status() / 100 == 2) {
                return true;
            }
            assertThat(answer.status() == 503 && killing.get())
                    .as(() -> answer.request() + " answered " + answer.text() + "\n" + server.output())
                    .isTrue();
        } catch (UncheckedIOException cutOff) {
            assertThat(killing).as(cutOff::toString).isTrue();
        }
        return false;
    }

    private static void awaitRecovery(ServerProcess server) {
        Waiting.patiently()
                .during(Duration.ofSeconds(1))
                .until(() -> server.api().send("GET", "/jobs?limit=1", null).status() == 200);
        server.awaitReady();
    }

    private static void assertLeftoversCleared(Installation installation) throws IOException {
        var sql = new JdbcTemplate(installation.database());
        Waiting.patiently()
                .untilAsserted(() -> assertThat(sql.queryForList("SELECT id FROM series WHERE state <> 'published'"))
                        .isEmpty());
        try (Stream<Path> files = Files.walk(installation.home().resolve("scratch"))) {
            assertThat(files).noneMatch(file -> file.getFileName().toString().startsWith("upload"));
        }
    }
}

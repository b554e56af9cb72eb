package org.isotherm.server.job;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Role;
import org.isotherm.server.access.Scope;
import org.isotherm.server.web.ApiException;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;

class JobsTest extends ServerTest {
    @Autowired
    Jobs jobs;

    @Autowired
    ScriptedJob scripted;

    @Autowired
    JdbcTemplate sql;

    private String submit(Function<JobContext, JobType.Outcome> script) {
        return submit(script, Caller.SYSTEM);
    }

    private String submit(Function<JobContext, JobType.Outcome> script, Caller caller) {
        String name = Api.unique("script");
        scripted.scripts.put(name, script);
        return jobs.submit(scripted, name, name, Scope.only(null), caller).id();
    }

    private JsonNode ended(String id) {
        return api.get("/jobs/" + id + "?wait=120");
    }

    private static JobType.Outcome workUntilStopped(JobContext context, CountDownLatch stopped) {
        try {
            while (true) {
                context.progress().report(0.4, "Working");
                LockSupport.parkNanos(10_000_000);
            }
        } finally {
            stopped.countDown();
        }
    }

    @Test
    void halfACharacterIsRefusedBeforeItReachesTheDatabase() {
        assertThat(api.post("/jobs/fit", "{\"name\": \"pier \\ud83c\"}").problem(400))
                .contains("half of a character");
    }

    @Test
    void aMistypedStateIsToldTheRightOnes() {
        assertThat(api.send("GET", "/jobs?state=done", null).problem(400)).contains("succeeded", "'done'");
    }

    @Test
    void aJobEndsWithItsResult() {
        String id = submit(context -> () -> Map.of("answer", 42, "missing", Double.NaN));

        JsonNode job = ended(id);

        assertThat(job.get("state").asString()).isEqualTo("succeeded");
        assertThat(job.get("progress").asDouble()).isEqualTo(1);
        assertThat(job.at("/result/answer").asInt()).isEqualTo(42);
        assertThat(job.at("/result/missing").isNull()).isTrue();
        assertThat(api.items("/jobs?state=succeeded&type=scripted"))
                .anyMatch(item -> item.get("id").equals(job.get("id")));
        assertThat(api.post("/jobs/" + id + "/cancel", null).problem(409)).contains("already succeeded");
    }

    @Test
    void aFailureBecomesAProblem() {
        JsonNode job = ended(submit(context -> {
            throw new UnusableInputException("f2 is constant.");
        }));

        assertThat(job.get("state").asString()).isEqualTo("failed");
        assertThat(job.at("/error/status").asInt()).isEqualTo(422);
        assertThat(job.at("/error/detail").asString()).isEqualTo("f2 is constant.");
    }

    @Test
    void aCancelStopsTheWork() throws InterruptedException {
        CountDownLatch stopped = new CountDownLatch(1);
        String id = submit(context -> workUntilStopped(context, stopped));
        await().atMost(60, SECONDS)
                .until(() -> api.get("/jobs/" + id).get("progress").asDouble() == 0.4);

        api.post("/jobs/" + id + "/cancel", null).expect(200);

        assertThat(stopped.await(60, SECONDS)).isTrue();
        assertThat(ended(id).get("state").asString()).isEqualTo("cancelled");
    }

    @Test
    void anAttemptThatLostItsJobStoresNothing() {
        AtomicInteger runs = new AtomicInteger();
        AtomicInteger stores = new AtomicInteger();
        JsonNode job = ended(submit(context -> {
            int run = runs.incrementAndGet();
            if (run == 1) {
                sql.update("update job set attempts = attempts + 1 where id = ?", context.id());
            }
            return () -> Map.of("run", run, "stores", stores.incrementAndGet());
        }));

        assertThat(job.at("/result/run").asInt()).isEqualTo(2);
        assertThat(stores).hasValue(1);
    }

    @Test
    void aJobThatIsAlwaysInterruptedFailsForGood() {
        JsonNode job = ended(submit(context -> {
            throw ApiException.of(HttpStatus.SERVICE_UNAVAILABLE, "The database is away.");
        }));

        assertThat(job.get("state").asString()).isEqualTo("failed");
        assertThat(job.at("/error/detail").asString()).contains("started 4 times");
    }

    @Test
    void anInterruptedJobStartsAgainBeforeLaterOnes() throws InterruptedException {
        List<String> starts = new CopyOnWriteArrayList<>();
        CountDownLatch running = new CountDownLatch(2);
        CompletableFuture<Void> interruption = new CompletableFuture<>();
        String blocker = submit(context -> {
            running.countDown();
            return workUntilStopped(context, new CountDownLatch(1));
        });
        try {
            submit(context -> {
                starts.add("interrupted");
                running.countDown();
                if (starts.size() == 1) {
                    interruption.join();
                    throw ApiException.of(HttpStatus.SERVICE_UNAVAILABLE, "The database is away.");
                }
                return Map::of;
            });
            assertThat(running.await(60, SECONDS)).isTrue();
            String later = submit(context -> {
                starts.add("later");
                return Map::of;
            });
            interruption.complete(null);

            ended(later);
            assertThat(starts).containsExactly("interrupted", "interrupted", "later");
        } finally {
            interruption.complete(null);
            jobs.cancel(blocker, Caller.SYSTEM);
        }
    }

    @Test
    void aFullQueueRefusesMoreAndStillServesAnotherCaller() {
        List<String> ids = new ArrayList<>();
        try {
            assertThatThrownBy(() -> {
                        for (int i = 0; i < 30; i++) {
                            ids.add(submit(context -> workUntilStopped(context, new CountDownLatch(1))));
                        }
                    })
                    .isInstanceOfSatisfying(ApiException.class, problem -> {
                        assertThat(problem.getStatusCode().value()).isEqualTo(429);
                        assertThat(problem.getHeaders().getFirst("Retry-After")).isNotNull();
                    });
            await().until(() ->
                    api.get("/jobs/" + ids.get(1)).get("state").asString().equals("running"));

            // Another caller still gets in, and has the next slot although the backlog is older.
            String other = submit(context -> () -> "done", new Caller("other", Role.ANALYST, null, Scope.ALL));
            ids.add(other);
            jobs.cancel(ids.get(0), Caller.SYSTEM);
            assertThat(api.get("/jobs/" + other + "?wait=30").get("state").asString())
                    .isEqualTo("succeeded");
            ids.remove(other);
        } finally {
            ids.forEach(id -> jobs.cancel(id, Caller.SYSTEM));
        }
    }

    @Test
    void wrongRequestsNameTheirCause() {
        assertThat(api.send("GET", "/jobs/nothing", null).problem(404)).contains("nothing");
        assertThat(api.send("GET", "/jobs?sate=failed", null).problem(400)).contains("'sate'", "state");
        assertThat(api.send("GET", "/jobs?limit=many", null).problem(400)).contains("'limit'", "whole number");
        assertThat(api.send("GET", "/jobs?limit=10001", null).problem(400)).contains("'limit'");
        assertThat(api.send("GET", "/jobs?cursor=x", null).problem(400)).contains("'cursor'");
        assertThat(api.send("GET", "/jobs?type=%00", null).problem(400)).contains("query");
        assertThat(api.send("GET", "/no-such-route", null).problem(404)).contains("no-such-route");
    }
}

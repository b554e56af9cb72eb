package org.isotherm.server.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.isotherm.server.Api;
import org.isotherm.server.RawClient;
import org.isotherm.server.ServerTest;
import org.isotherm.server.WideBridge;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.Turns;
import org.isotherm.server.memory.Work;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import tools.jackson.databind.JsonNode;

class FairnessTest extends ServerTest {

    private static final WideBridge BRIDGE = new WideBridge(16);

    @Autowired
    Budget budget;

    @Autowired
    HikariDataSource pool;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private String dataset;
    private String model;

    @BeforeEach
    void fit() {
        dataset = api.upload(BRIDGE.csv(0, 400));
        model = BRIDGE.fit(api, dataset);
        // A job frees its memory a moment after it has stored its result.
        patiently().until(() -> budget.reserved() == 0);
    }

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    @Test
    void whatWaitsForOneMonitorHoldsNeitherConnectionsNorMemory() throws Exception {
        JsonNode busy = WideBridge.monitor(api, model);
        String path = "/monitors/" + busy.get("id").asString();
        String other = "/monitors/" + WideBridge.monitor(api, model).get("id").asString();
        List<Future<Api.Answer>> waiting = new ArrayList<>();
        try (Connection holder = pool.getConnection()) {
            holder.setAutoCommit(false);
            lock(holder, "dataset", busy.get("dataset").asString());
            lock(holder, "monitor", busy.get("id").asString());
            for (int i = 0; i < 30; i++) {
                byte[] rows = BRIDGE.file(3 * i, 3 * i + 3);
                String route = i % 2 == 0
                        ? path + "/observations"
                        : "/datasets/" + busy.get("dataset").asString() + "/rows";
                waiting.add(threads.submit(() -> api.post(route, rows)));
                waiting.add(threads.submit(() -> api.send("PATCH", path, Map.of("name", "renamed"))));
            }
            patiently().until(() -> threadsWaitingForATurn() == waiting.size() - 2);

            assertThat(api.post(other + "/observations", BRIDGE.file(0, 3))
                            .expect(200)
                            .get("added")
                            .asInt())
                    .isEqualTo(3);
            patiently().until(() -> pool.getHikariPoolMXBean().getActiveConnections() == 3);
            assertThat(budget.reserved()).isLessThan(8 * Footprint.MEGABYTE);
            holder.rollback();
        }

        for (Future<Api.Answer> answer : waiting) {
            answer.get().expect(200);
        }
        assertThat(api.items(path + "/scores")).hasSize(90);
    }

    @Test
    void aClientThatDoesNotReadHoldsNoMemoryAndGetsAllOfItsAnswerLater() throws Exception {
        byte[] file = BRIDGE.file(0, 6000);
        try (RawClient idle = RawClient.post(port, "/models/" + model + "/score", file)) {
            patiently().until(() -> idle.answerHasBegun() && budget.reserved() == 0);

            assertThat(idle.answer()).hasSizeGreaterThan(8_000_000).endsWith("]}\r\n0\r\n\r\n");
        }
    }

    @Test
    void aLoggersRowIsStoredWhileAJobHasAllTheMemoryThatItCanGet() {
        String path = "/monitors/" + WideBridge.monitor(api, model).get("id").asString();
        try (Work other = budget.beginJob()) {
            other.hold(budget.largest());

            assertThat(api.post(path + "/observations", BRIDGE.file(0, 3))
                            .expect(200)
                            .get("results"))
                    .hasSize(3);
            api.get(path + "/chart");
        }
    }

    @Test
    void aJobWaitsInTheQueueWhileAnotherHasTheMemory() {
        JsonNode job;
        try (Work other = budget.beginJob()) {
            other.hold(budget.largest());
            job = api.post("/jobs/fit", BRIDGE.fitRequest(dataset, 8)).expect(202);

            assertThat(api.get("/jobs/" + job.get("id").asString() + "?wait=1")
                            .get("state")
                            .asString())
                    .isEqualTo("queued");
        }

        assertThat(api.await(job).get("state").asString()).isEqualTo("succeeded");
    }

    @Test
    void aFitThatOutgrowsTheRoomBesideAnotherJobStartsAgainLater() {
        WideBridge wide = new WideBridge(64, 1000);
        String rows = api.upload(wide.csv(0, 600));
        JsonNode job;
        try (Work other = budget.beginJob()) {
            // Jobs together get half of the budget, and a job starts with 32 MB.
            other.hold(budget.largest() * 4 / 7 - 33 * Footprint.MEGABYTE);
            job = api.post("/jobs/fit", wide.fitRequest(rows, 4)).expect(202);

            String path = "/jobs/" + job.get("id").asString();
            patiently().until(() -> api.get(path).get("stage").asString().equals("Waiting to start again"));
        }

        assertThat(api.await(job).get("state").asString()).isEqualTo("succeeded");
    }

    @Test
    void aCallerLeavesAsManyThreadsAsItTakes() {
        Admission admission = new Admission(budget, 6);
        Deque<MockHttpServletRequest> admitted = new ArrayDeque<>();
        Consumer<String> enter = address -> {
            MockHttpServletRequest request = new MockHttpServletRequest();
            request.setRemoteAddr(address);
            admission.preHandle(request, new MockHttpServletResponse(), this);
            admitted.push(request);
        };
        try {
            Stream.of("greedy", "greedy", "greedy").forEach(enter);

            assertThatThrownBy(() -> enter.accept("greedy")).hasMessageContaining("3 requests in work");
            enter.accept("other");
            List.copyOf(admitted).subList(1, 3).forEach(admission::leave);
            enter.accept("greedy");
        } finally {
            admitted.forEach(request -> admission.afterCompletion(request, new MockHttpServletResponse(), this, null));
        }
    }

    private static void lock(Connection holder, String table, String id) throws SQLException {
        try (PreparedStatement lock = holder.prepareStatement("select 1 from " + table + " where id = ? for update")) {
            lock.setString(1, id);
            lock.execute();
        }
    }

    private static long threadsWaitingForATurn() {
        return Thread.getAllStackTraces().values().stream()
                .filter(stack ->
                        Stream.of(stack).anyMatch(frame -> frame.getClassName().equals(Turns.class.getName())))
                .count();
    }

    private static ConditionFactory patiently() {
        return await().atMost(Duration.ofSeconds(50));
    }
}

package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import org.isotherm.server.Api;
import tools.jackson.databind.JsonNode;

/** Simulated hourly rows that follow from their number alone, so that a test can tell what any of them must hold. */
public final class Bridge {
    /** Rows before this one are healthy. Later, five rows in every sixty are far off, and make one alarm. */
    static final int REFERENCE_ROWS = 600;

    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");

    private Bridge() {}

    /** A CSV file of the rows from {@code from} up to {@code to}. */
    public static byte[] file(int from, int to) {
        return ("time,T,f1,f2\n" + lines(from, to)).getBytes(UTF_8);
    }

    static String uploadReference(Api api) {
        return api.upload(new String(file(0, REFERENCE_ROWS), UTF_8));
    }

    static String fit(String name, String dataset) {
        return """
                {"name": "%s", "data": {"dataset": "%s"}, "outputs": ["f1", "f2"], "confounders": [{"channel": "T"}],
                 "mean": {"method": "kernel", "bandwidth": 1.5}, "covariance": {"method": "kernel", "bandwidth": 4},
                 "validation": {"seed": 1}}""".formatted(name, dataset);
    }

    /** Creates a monitor whose chart has a memory, so that a lost or doubled row shows in all later ones. */
    static JsonNode monitor(Api api, String model) {
        return api.post("/monitors", """
                        {"name": "%s", "model": "%s", "chart": {"type": "mewma", "lambda": 0.5},
                         "rule": {"exceed": 2, "of": 3, "quiet": 5}}""".formatted(Api.unique("monitor"), model))
                .expect(201);
    }

    /** What a monitor has concluded, without the ids and clock times in which two monitors must differ. */
    static List<String> verdicts(Api api, String monitor, String list) {
        List<String> fields = list.equals("scores")
                ? List.of("time", "d2", "statistic", "exceeded")
                : List.of("kind", "start", "end", "peak", "flaggedRows");
        return api.items("/monitors/" + monitor + "/" + list).stream()
                .filter(item -> !item.path("withdrawn").asBoolean(false))
                .map(item -> fields.stream().map(item::required).toList().toString())
                .toList();
    }

    /** Checks that a dataset holds these rows, each once and unchanged. */
    static void assertHolds(Api api, String dataset, int from, int to) {
        List<JsonNode> rows = api.items("/datasets/" + dataset + "/rows");
        assertThat(rows.size()).as("rows of dataset %s", dataset).isEqualTo(to - from);
        for (int i = 0; i < rows.size(); i++) {
            JsonNode values = rows.get(i).get("values");
            String stored = line(
                    Instant.parse(rows.get(i).get("time").asString()),
                    values.get("T").asDouble(),
                    values.get("f1").asDouble(),
                    values.get("f2").asDouble());
            assertThat(stored).isEqualTo(lines(from + i, from + i + 1));
        }
    }

    private static String lines(int from, int to) {
        var text = new StringBuilder();
        for (int row = from; row < to; row++) {
            var noise = new SplittableRandom(row);
            double temperature = 10 + 8 * StrictMath.sin(row / 17.0);
            double damage = row >= REFERENCE_ROWS && row % 60 >= 30 && row % 60 < 35 ? -0.3 : 0;
            text.append(line(
                    START.plus(Duration.ofHours(row)),
                    temperature,
                    3 - 0.01 * temperature + noise.nextDouble(-0.02, 0.02) + damage,
                    7 - 0.02 * temperature + noise.nextDouble(-0.03, 0.03)));
        }
        return text.toString();
    }

    private static String line(Instant time, double temperature, double f1, double f2) {
        return time + "," + temperature + "," + f1 + "," + f2 + "\n";
    }
}

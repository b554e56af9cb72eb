package org.isotherm.server.dataset.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.Dataset;
import org.isotherm.server.dataset.DatasetDraft;
import org.isotherm.server.dataset.Datasets;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.support.TransactionTemplate;

class JoinTest extends ServerTest {
    private static final long SECOND = 1_000_000;
    private static final double NONE = Double.NaN;

    @Autowired
    Datasets datasets;

    @Autowired
    TransactionTemplate transaction;

    @Test
    void interpolatesASlowLoggerOntoAFastOneAcrossChunks() {
        String fast = logger("strain", 130_000, row -> 10_000L * row, row -> row);
        String slow = logger("T", 1400, row -> SECOND * (row + 3595), row -> 100.0 * (row - 5));
        Dataset joined = join("""
                "base": {"dataset": "%s"}, "others": [{"dataset": "%s", "offset": "-PT1H", "prefix": "air "}]""".formatted(fast, slow));

        RowBlock rows = rows(joined);
        assertThat(joined.channel("air T").unit()).isEqualTo("u");
        assertThat(joined.simulated()).isTrue();
        assertThat(joined.warnings()).isEmpty();
        assertThat(rows.rows()).isEqualTo(130_000);
        assertThat(IntStream.range(0, rows.rows()))
                .allMatch(row -> rows.columns()[0][row] == row && Math.abs(rows.columns()[1][row] - row) < 1e-9);
    }

    @Test
    void bridgesNoGapBeyondTheLargestAndNeverExtrapolates() {
        String base = logger("f", 9, row -> SECOND * row, row -> 0);
        String gappy =
                logger("T", 7, row -> SECOND * (row + 1), row -> new double[] {1, NONE, 3, NONE, NONE, 6, 7}[row]);
        Dataset joined = join("""
                "base": {"dataset": "%s"}, "others": [{"dataset": "%s", "maxGap": "PT2S"}]""".formatted(base, gappy));

        assertThat(rows(joined).columns()[1]).containsExactly(NONE, 1, 2, 3, NONE, NONE, 6, 7, NONE);
        assertThat(joined.warnings().get(0).message()).contains("'T'", "4 of 9", "PT2S");
    }

    @Test
    void averagesToACoarserStepAndKeepsGaps() {
        String fast = logger("strain", 70_000, row -> 10_000L * row + (row < 63_000 ? 0 : 700 * SECOND), row -> row);
        String faster = logger("wind", 1400, row -> SECOND * row, row -> row);
        String slow = logger("T", 30, row -> 70 * SECOND * row, row -> 70.0 * row);
        Dataset joined = join("""
                "step": "PT7S", "base": {"dataset": "%s"}, "others": [{"dataset": "%s"}, {"dataset": "%s"}]""".formatted(fast, faster, slow));

        RowBlock rows = rows(joined);
        assertThat(rows.rows()).isEqualTo(100);
        for (int row = 0; row < 100; row++) {
            long second = 7L * row + (row < 90 ? 0 : 700);
            assertThat(rows.times()[row]).isEqualTo(second * SECOND);
            assertThat(rows.columns()[0][row]).isEqualTo(700.0 * row + 349.5);
            assertThat(rows.columns()[1][row]).isEqualTo(second + 3.0);
            assertThat(Math.abs(rows.columns()[2][row] - (double) second)).isLessThan(1e-9);
        }
    }

    /** A sine of amplitude 2 about a large offset, with whole periods in each second, and one reading in the last. */
    @Test
    void turnsVibrationIntoFeatures() {
        String fast = logger("a", 70_001, row -> 10_000L * row, row -> 1e6 + 2 * Math.sin(Math.PI * row / 10));
        String part = """
                "base": {"dataset": "%s", "statistics": [{"channel": "%s", "keep": [%s]}]}""";
        String all = "\"mean\", \"rms\", \"standard-deviation\", \"min\", \"max\", \"peak-to-peak\"";
        Dataset features = join("\"step\": \"PT1S\", " + part.formatted(fast, "a", all));

        assertThat(features.channels())
                .map(channel -> channel.name() + " " + channel.unit())
                .containsExactly("a u", "a RMS u", "a SD u", "a min u", "a max u", "a peak-to-peak u");
        double[] expected = {1e6, Math.sqrt(1e12 + 2), Math.sqrt(200 / 99.0), 1e6 - 2, 1e6 + 2, 4};
        double[][] columns = rows(features).columns();
        for (int column = 0; column < expected.length; column++) {
            double wanted = expected[column];
            assertThat(Arrays.stream(columns[column], 0, 700)).allMatch(value -> Math.abs(value - wanted) < 1e-8);
        }
        assertThat(columns[2][700]).isNaN();
        assertThat(columns[5][700]).isZero();

        assertThat(refusal(part.formatted(fast, "a", all))).contains("'step'");
        assertThat(refusal("\"step\": \"PT1S\", " + part.formatted(fast, "b", all)))
                .contains("'b'", "not among");
        assertThat(refusal("\"step\": \"PT1S\", " + part.formatted(fast, "a", "")))
                .contains("at least one");
    }

    @Test
    void refusesAtOnceWhatCannotBeJoined() {
        String early = logger("T", 2, row -> SECOND * row, row -> row);
        String late = logger("T", 2, row -> SECOND * (row + 86_400), row -> row);
        String both = "\"base\": {\"dataset\": \"" + early + "\"}, \"others\": [{\"dataset\": \"" + late + "\"%s}]";

        assertThat(refusal(both.formatted(""))).contains(Instant.EPOCH.toString(), "1970-01-02T00:00:01Z", "offset");
        assertThat(refusal(both.formatted(", \"offset\": \"-P1D\""))).contains("'T'", "prefix");
        assertThat(refusal(both.formatted(", \"method\": \"average\""))).contains("'step'");
        assertThat(refusal(both.formatted(", \"channels\": [\"x\"]"))).contains("'x'");
        assertThat(refusal(both.formatted(", \"maxGap\": \"PT0S\""))).contains("others[0].maxGap");
        assertThat(refusal(both.formatted(", \"offset\": \"P99999999999D\""))).contains("others[0].offset");
        assertThat(refusal("\"step\": \"PT1S\"")).contains("base.dataset");
    }

    private String logger(String channel, int rows, IntToLongFunction time, IntToDoubleFunction value) {
        try (DatasetDraft draft = datasets.draft(channel, null, "test", true)) {
            draft.start(List.of(new Channel(channel, "u")), true);
            double[][] columns = {IntStream.range(0, rows).mapToDouble(value).toArray()};
            draft.accept(
                    new RowBlock(rows, IntStream.range(0, rows).mapToLong(time).toArray(), columns));
            return transaction.execute(status -> draft.publish().id());
        }
    }

    private Dataset join(String fields) {
        return datasets.get(
                Scope.ALL,
                api.run("join", "{\"name\": \"joined\", " + fields + "}")
                        .get("dataset")
                        .asString());
    }

    private String refusal(String fields) {
        return api.post("/jobs/join", "{\"name\": \"joined\", " + fields + "}").problem(422);
    }

    private RowBlock rows(Dataset dataset) {
        var snapshot = datasets.snapshot(Scope.ALL, dataset.id());
        return snapshot.read(0, snapshot.rows(), snapshot.channels());
    }
}

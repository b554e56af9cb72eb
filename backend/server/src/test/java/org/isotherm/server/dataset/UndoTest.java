package org.isotherm.server.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Conflicts, dry runs, and taking an append back. */
class UndoTest extends ServerTest {
    private static final String FIRST =
            "time,T,f\n,°C,\n2024-01-01T00:00Z,1,10\n2024-01-01T01:00Z,,20\n2024-01-01T02:00Z,3,30\n";
    private static final byte[] WEEK =
            "time,T,f\n2024-01-01T00:00Z,1,10\n2024-01-01T01:00Z,2,99\n2024-01-01T03:00Z,4,40\n".getBytes(UTF_8);

    @Autowired
    private AppendLog log;

    @Autowired
    private JdbcClient sql;

    private String dataset;

    @Test
    void aRefusalCountsTheConflictsNamesTheFirstAndSaysTheWayOn() {
        dataset = "/datasets/" + api.upload(FIRST);
        JsonNode before = api.get(dataset);

        Api.Answer refusal = api.post(dataset + "/rows", WEEK);

        assertThat(refusal.problem(409))
                .contains("1 of 3 rows", "'f' at 2024-01-01T01:00:00Z (line 3) has 20.0 and not 99.0", "conflict=keep");
        assertThat(refusal.expect(409).at("/firstConflicts/0/line").asInt()).isEqualTo(3);
        assertThat(api.post(dataset + "/rows?dryRun=true", WEEK).problem(409)).isEqualTo(refusal.problem(409));
        assertThat(api.post(
                                dataset + "/rows",
                                "time,f\n\n2024-01-01T00:00Z,10\n\n2024-01-01T01:00Z,9\n".getBytes(UTF_8))
                        .problem(409))
                .doesNotContain("line");
        assertThat(api.post(dataset + "/rows?conflict=merge", WEEK).problem(400))
                .contains("conflict");
        assertThat(api.get(dataset)).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource({"keep, 20", "replace, 99"})
    void aDryRunAnswersAsTheAppendDoesAndAnUndoRestoresAll(String conflict, int value) {
        dataset = "/datasets/" + api.upload(FIRST);
        JsonNode before = api.get(dataset);
        String route = dataset + "/rows?fileName=week.csv&conflict=" + conflict;

        JsonNode trial = api.post(route + "&dryRun=true", WEEK).expect(200);
        assertThat(api.get(dataset)).isEqualTo(before);
        assertThat(appends()).isEmpty();

        assertThat(api.post(route, WEEK).expect(200)).isEqualTo(trial);
        assertThat(Stream.of("added", "duplicates", "conflicts")
                        .map(count -> trial.get(count).asInt()))
                .containsExactly(1, 1, 1);
        assertHolds(FIRST.replace(",,20", ",2," + value) + "2024-01-01T03:00Z,4,40\n");
        assertThat(appends().get(0).get("fileName").asString()).isEqualTo("week.csv");

        undo(0).expect(204);
        assertThat(api.get(dataset)).isEqualTo(before);
        assertThat(undo(0).problem(409)).contains("undone already");
        assertThat(api.items("/audit?subject=" + before.get("id").asString()))
                .map(entry -> entry.get("action").asString())
                .containsExactlyInAnyOrder("dataset.create", "dataset.append", "dataset.undo-append");
    }

    @Test
    void laterAppendsKeepTheirCellsAndChannelsAndMustBeUndoneFirstIfTheyReplacedAny() {
        dataset = "/datasets/" + api.upload(FIRST);
        append("time,f,wind,rain\n,Hz,m/s,\n2024-01-01T03:00Z,40,7,0\n2024-01-01T04:00Z,50,8,0\n");
        append("time,T,rain\n2024-01-01T03:00Z,4,\n2024-01-01T05:00Z,6,2\n");
        append("time,f\n2024-01-01T04:00Z,51\n");

        assertThat(undo(2).problem(409)).contains("A later append replaced values");
        undo(0).expect(204);
        undo(2).expect(204);
        assertHolds("""
                time,T,f,rain
                ,°C,,
                2024-01-01T00:00Z,1,10,
                2024-01-01T01:00Z,,20,
                2024-01-01T02:00Z,3,30,
                2024-01-01T03:00Z,4,,
                2024-01-01T05:00Z,6,,2
                """);
        undo(1).expect(204);
        assertHolds(FIRST);
    }

    @Test
    void aLongAppendAmongLongRowsIsUndoneWhole() {
        Function<IntStream, String> csv =
                seconds -> seconds.mapToObj(second -> (1_700_000_000 + second) + "," + second % 7 + "\n")
                        .collect(Collectors.joining());
        String first = "time,a\n" + csv.apply(IntStream.range(0, 70_000).map(row -> 2 * row));
        dataset = "/datasets/" + api.upload(first);
        JsonNode before = api.get(dataset);
        append("time,a,b\n" + csv.apply(IntStream.range(0, 150_000)).replace("\n", ".5,1\n"));
        assertThat(appends().get(0).get("replacedValues").asInt()).isEqualTo(70_000);
        assertThat(api.get(dataset).at("/channels/0/min").asDouble()).isEqualTo(0.5);

        undo(0).expect(204);
        JsonNode after = api.get(dataset);
        assertThat(Stream.of("/checksum", "/rows", "/end", "/channels/0/min", "/channels/1"))
                .allMatch(field -> after.at(field).equals(before.at(field)));
    }

    @Test
    void rowsOfOneTimeGetTheirOwnValuesBack() {
        String first = "time,f\n2024-01-01T00:00Z,1\n2024-01-01T00:00Z,2\n2024-01-01T01:00Z,\n2024-01-01T02:00Z,3\n";
        dataset = "/datasets/" + api.upload(first);
        String mended = first.replace(",2\n", ",5\n").replace(",\n", ",6\n");
        append(mended);
        assertHolds(mended);
        undo(0).expect(204);
        assertHolds(first);
    }

    @Test
    void withoutTimesARepeatedFileIsWarnedOfAndTheNewestIsUndoneFirst() {
        String first = "a,b\n1.5,2\n3.5,4\n";
        dataset = "/datasets/" + api.upload(first);
        byte[] other = "a,b\n0.5,6\n2.5,1\n".getBytes(UTF_8);
        assertThat(codes(api.post(dataset + "/rows?fromRow=2", other))).isEmpty();
        assertThat(codes(api.post(dataset + "/rows?fromRow=4", first.getBytes(UTF_8))))
                .containsExactly("repeated-file");
        assertThat(codes(api.post(dataset + "/rows?fromRow=6&dryRun=true", other)))
                .containsExactly("repeated-file");

        assertThat(undo(1).problem(409)).contains("only the newest");
        undo(0).expect(204);
        undo(1).expect(204);
        assertHolds(first);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            T~,°C  | 2024-01-02T00:00:00Z | 60 |
            T~,K   | 2024-01-02T00:00:00Z | 60 | different-unit
            T [K]  | 2024-01-02T00:00:00Z | 60 | new-channels no-common-channel different-unit
            wind   | 2024-01-02T00:00:00Z | 60 | new-channels no-common-channel
            T      | 2024-02-01T00:00:00Z | 60 | odd-times
            T      | 2000-01-01T00:00:00Z | 60 | odd-times
            T      | 2090-01-01T00:00:00Z | 60 | odd-times
            T      | 2024-01-02T00:00:00Z | 10 | different-step
            """)
    void aDryRunWarns(String channel, Instant start, int minutes, String expected) {
        dataset = "/datasets/" + api.upload(series("T~,°C", Instant.parse("2024-01-01T00:00:00Z"), 60));

        List<String> codes = codes(api.post(
                dataset + "/rows?dryRun=true", series(channel, start, minutes).getBytes(UTF_8)));

        assertThat(String.join(
                        " ",
                        codes.stream().filter(code -> !code.equals("clock")).toList()))
                .isEqualTo(expected == null ? "" : expected);
        assertThat(api.get(dataset).get("rows").asInt()).isEqualTo(24);
    }

    @Test
    void theSweepKeepsALoggersNewestAppendsAndAllThatReplacedValues() {
        String id = api.upload(FIRST);
        dataset = "/datasets/" + id;
        append("time,f\n2024-01-01T00:00Z,11\n");
        append(series("a", Instant.parse("2024-01-02T00:00:00Z"), 60));
        sql.sql("update dataset_append set created_at = now() - interval '91 days' where dataset = ?")
                .param(id)
                .update();
        sql.sql("""
                        insert into dataset_append (id, dataset, added, duplicates, conflicts, replaced, new_channels,
                            new_units, created_by, created_at)
                        select :id || n, :id, case n when 1 then 500 else 1 end, 0, 0, 0, '{}', '{}', 'logger', now()
                        from generate_series(1, 1100) as n""").param("id", id).update();

        log.sweep();

        assertThat(appends()).hasSize(1002);
        assertThat(appends().get(1000).get("added").asInt()).isEqualTo(500);
        undo(1001).expect(204);
        assertThat(api.get(dataset + "/rows").at("/items/0/values/f").asInt()).isEqualTo(10);
    }

    /** A tilde in the channel begins the line of units. */
    private static String series(String channel, Instant start, int minutes) {
        return IntStream.range(0, 24)
                .mapToObj(row -> start.plusSeconds(60L * minutes * row) + "," + row + "\n")
                .collect(Collectors.joining("", "time," + channel.replace('~', '\n') + "\n", ""));
    }

    private static List<String> codes(Api.Answer answer) {
        return answer.expect(200).get("warnings").findValuesAsString("code");
    }

    private void append(String csv) {
        api.post(dataset + "/rows?conflict=replace", csv.getBytes(UTF_8)).expect(200);
    }

    private List<JsonNode> appends() {
        return api.items(dataset + "/appends");
    }

    private Api.Answer undo(int newest) {
        return api.delete(
                dataset + "/appends/" + appends().get(newest).get("id").asString());
    }

    private void assertHolds(String csv) {
        String uploaded = "/datasets/" + api.upload(csv);
        assertThat(api.items(dataset + "/rows")).isEqualTo(api.items(uploaded + "/rows"));
        for (String field : List.of("rows", "start", "end", "channels", "checksum")) {
            assertThat(api.get(dataset).get(field))
                    .as(field)
                    .isEqualTo(api.get(uploaded).get(field));
        }
    }
}

package org.isotherm.server.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RememberedReadingTest extends ServerTest {

    /** The second file's only or first row is of 12 April, 06:00 UTC, and has x = 1.5. A tilde ends a line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timeFormat=dmy                    | t,x~11/04/2024 06:00,1         |                | t,x~12/04/2024 06:00,1.5
            timeFormat=mdy                    | t,x~04/11/2024 06:00,1         |                | t,x~04/12/2024 06:00,1.5
            timeFormat=mdy                    | t,x~04/11/2024 06:00,1         | timeFormat=dmy | t,x~12/04/2024 06:00,1.5
            timeFormat=mdy                    | t,x~04/11/2024 06:00,1         |                | t,x~12/04/2024 06:00,1.5~13/04/2024 06:00,2
                                              | t,x~31/03/2024 06:00,1         |                | t,x~12/04/2024 06:00,1.5
                                              | t,x~03/31/2024 06:00,1         |                | t;x~12.04.2024 06:00;1,5
            timeFormat=yyyy-dd-MM+HH:mm       | t,x~2024-11-04 06:00,1         |                | t,x~2024-12-04 06:00,1.5
            timeFormat=dd/MM/yyyy+HH:mm       | t,x~11/04/2024 06:00,1         |                | t,x~12/04/2024 06:00,1.5
            timeFormat=dd/MM/yyyy+HH:mm       | t,x~11/04/2024 06:00,1         |                | t,x~2024-04-12T06:00Z,1.5
            timeFormat=excel                  | t,x~45393.25,1                 |                | t,x~45394.25,1.5
            timeZone=Europe/Berlin            | t,x~2024-04-11 08:00,1         |                | t,x~2024-04-12 08:00,1.5
            timeZone=Europe/Berlin            | t,x~2024-04-11 08:00,1         | timeZone=      | t,x~2024-04-12 06:00,1.5
            delimiter=semicolon&decimal=comma | t;x~2024-04-11 06:00;1,250     |                | t;x~2024-04-12 06:00;1,500
            delimiter=semicolon&decimal=comma | t;x~2024-04-11 06:00;1,250     |                | t,x~2024-04-12 06:00,1.5
            decimal=comma                     | t;x~2024-04-11 06:00;1,250     |                | t;x~2024-04-12 06:00;1.5
            decimal=comma                     | t;x~2024-04-11 06:00;1,250     |                | t,x~2024-04-12 06:00,1.500
            dataRow=3                         | t,x~-,-~2024-04-11 06:00,1     |                | t,x~2024-04-12 06:00,1.5~2024-04-12 07:00,2
            timeParts=year=1,doy=2,hhmm=3     | a,b,c,x~2024,102,600,1         |                | a,b,c,x~2024,103,600,1.5
            timeParts=year=1,doy=2,hhmm=3     | a,b,c,x~2024,102,600,1         |                | time,x~2024-04-12T06:00Z,1.5
            validFrom=2020-01-01              | t,x~2024-04-11 06:00,1         |                | t,x~2000-01-01 00:00,7~2024-04-12 06:00,1.5
            validTo=2024-04-12                | t,x~2024-04-11 06:00,1         |                | t,x~2024-04-12 06:00,1.5
            """)
    void aPreviewAndAnAppendReadAlike(String firstOptions, String first, String options, String second) {
        String dataset = upload(firstOptions == null ? "" : firstOptions, first);
        String query = options == null ? "" : "?" + options;

        JsonNode previewed =
                api.post(dataset + "/preview" + query, file(second)).expect(200).at("/rows/0");
        api.post(dataset + "/rows" + query, file(second)).expect(200);

        assertThat(List.of(previewed, api.items(dataset + "/rows").get(1))).allSatisfy(row -> {
            assertThat(row.path("time").asString()).isEqualTo("2024-04-12T06:00:00Z");
            assertThat(row.get("values")).hasToString("{\"x\":1.5}");
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sensorColumn=sensor"})
    void oneRowOfALongTableFindsItsChannel(String options) {
        String rows = IntStream.range(0, 18)
                .mapToObj(row -> "~2024-04-11 0%d:00,P%d,%d.5".formatted(row / 2, row % 2, row))
                .collect(Collectors.joining());
        String dataset = upload(options, "time,sensor,dx" + rows);

        api.post(dataset + "/rows", file("time,sensor,dx~2024-04-11 09:00,P1,99"))
                .expect(200);

        assertThat(api.get(dataset).get("channels"))
                .map(channel -> channel.get("max").asDouble())
                .containsExactly(16.5, 99.0);
    }

    @Test
    void aFileThatLacksTheChosenSensorIsRefused() {
        String dataset = upload("sensorColumn=id&onlySensor=A", "t,id,x~2024-04-11 06:00,A,1~2024-04-11 06:00,B,2");

        api.post(dataset + "/rows", file("t,id,x~2024-04-12 06:00,A,3~2024-04-12 06:00,B,4"))
                .expect(200);
        api.post(dataset + "/rows", file("t,id,x~2024-04-13 06:00,B,5")).problem(422);

        assertThat(api.get(dataset).get("channels")).hasSize(1);
        assertThat(api.get(dataset).at("/channels/0/max").asInt()).isEqualTo(3);
    }

    /** Wherever the night is cut, however often a piece is sent, and whether or not the seconds wander. */
    @ParameterizedTest
    @CsvSource({"20, 1, 0", "20, 1, 7", "20, 2, 7", "20, 4, 0", "20, 5, 7", "60, 1, 0", "60, 1, 7"})
    void theRepeatedHourMaySpanAppends(int minutes, int rowsInAPiece, int wander) {
        List<Instant> times = IntStream.range(0, 300 / minutes)
                .mapToObj(row ->
                        Instant.parse("2024-10-26T22:00:00Z").plusSeconds(60L * minutes * row + row % 5L * wander))
                .toList();
        DateTimeFormatter local =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneId.of("Europe/Berlin"));
        IntFunction<String> piece = from -> IntStream.range(from, Math.min(times.size(), from + rowsInAPiece))
                .mapToObj(row -> "~" + local.format(times.get(row)) + "," + row)
                .collect(Collectors.joining("", "time,x", ""));
        String dataset = upload("timeZone=Europe/Berlin", piece.apply(0));

        for (int from = rowsInAPiece; from < times.size(); from += rowsInAPiece) {
            byte[] file = file(piece.apply(from));
            assertThat(api.post(dataset + "/preview", file)
                            .expect(200)
                            .at("/rows/0/time")
                            .asString())
                    .isEqualTo(times.get(from).toString());
            api.post(dataset + "/rows", file).expect(200);
            assertThat(api.post(dataset + "/rows", file)
                            .expect(200)
                            .get("added")
                            .asInt())
                    .isZero();
        }

        assertThat(api.items(dataset + "/rows"))
                .map(row -> Instant.parse(row.get("time").asString()))
                .isEqualTo(times);
    }

    private String upload(String options, String text) {
        return "/datasets/"
                + api.post("/datasets?" + options, file(text))
                        .expect(201)
                        .get("id")
                        .asString();
    }

    private static byte[] file(String text) {
        return (text.replace('~', '\n') + "\n").getBytes(UTF_8);
    }
}

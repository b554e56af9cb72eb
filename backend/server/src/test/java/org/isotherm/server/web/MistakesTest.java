package org.isotherm.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;

/** Slips that any client may make, on any route. */
class MistakesTest extends ServerTest {
    @Test
    void aNumberIsNeitherATimeNorADuration() {
        assertThat(api.send("GET", "/alarms?from=1700000000", null).problem(400))
                .contains("'from'", "ISO 8601");
        assertThat(api.post("/jobs/score", Map.of("data", Map.of("from", 2024))).problem(400))
                .contains("'data.from'", "ISO 8601 time");
        assertThat(api.post("/monitors", Map.of("staleAfter", 6)).problem(400))
                .contains("'staleAfter'", "ISO 8601 duration");
        assertThat(api.post("/monitors", Map.of("staleAfter", "6h")).problem(400))
                .contains("'staleAfter'", "ISO 8601 duration");
    }

    @Test
    void timesAreTakenAsScriptsWriteThem() {
        String rows = "/datasets/" + api.upload("time,T\n2024-01-01T00:00:00Z,1\n") + "/rows";
        api.post(rows, """
                {"rows": [{"time": "2024-01-01T02:00:00+0100", "values": {"T": 2}},
                          {"time": "2024-01-01 03:00:00+01:00", "values": {"T": 3}}]}""").expect(200);

        assertThat(api.get(rows + "?from=2024-01-01T02:00+01:00").findValuesAsString("time"))
                .containsExactly("2024-01-01T01:00:00Z", "2024-01-01T02:00:00Z");
    }

    @Test
    void whatTomcatItselfRefusesIsAProblemToo() {
        assertThat(api.send("GET", "/models/a%2Fb@1", null).problem(400)).contains("encoded '/'");
    }
}

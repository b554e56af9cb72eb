package org.isotherm.server.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;

/** The formats whose way through the server differs from that of text. */
class FormatRoutesTest extends ServerTest {
    private static final String FILE = """
            time,T,x
            ,[°C],[mm]
            2024-01-01T00:00:00.000001Z,1,
            2024-01-01T01:00:00Z,2,0.1
            """;

    private String copyOf(String export) {
        Api.Answer file = api.send("GET", export, null);
        assertThat(file.headers().firstValue("Content-Type")).hasValue("application/vnd.apache.parquet");
        String id = api.post("/datasets?name=copy", file.bytes())
                .expect(201)
                .get("id")
                .asString();
        return api.send("GET", "/datasets/" + id + "/export?units=true", null).text();
    }

    @Test
    void parquetGoesOutAndInAgainCorrectedOrAsSent() {
        String path = "/datasets/" + api.upload(FILE);
        String sent = api.send("GET", path + "/export?units=true", null).text();
        api.post(
                        path + "/corrections",
                        Map.of(
                                "channel",
                                "T",
                                "action",
                                "offset",
                                "value",
                                10,
                                "from",
                                "2024-01-01T00:30:00Z",
                                "comment",
                                "Moved"))
                .expect(201);

        assertThat(copyOf(path + "/export?format=parquet&raw=true"))
                .isEqualTo(sent)
                .contains("[°C]", "[mm]");
        assertThat(copyOf(path + "/export?format=parquet&channels=T&fromRow=1").lines())
                .containsExactly("time,T", ",\"[°C]\"", "2024-01-01T01:00:00Z,12");
        assertThat(api.send("GET", path + "/export?format=xml", null).problem(422))
                .contains("csv or parquet");
    }
}

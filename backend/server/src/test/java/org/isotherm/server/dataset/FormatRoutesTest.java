package org.isotherm.server.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.structure.Site;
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

    @Test
    void aMonitorScoresWhatTelegrafPosts() throws IOException {
        String reference =
                new String(Site.csv(0, 400, 0), UTF_8).replace("time,T,f1,f2", "time,deck T,deck f1,deck f2");
        Map<String, Object> fit = Site.fit(Api.unique("telegraf"), api.upload(reference));
        fit.put("outputs", List.of("deck f1", "deck f2"));
        fit.put("confounders", List.of(Map.of("channel", "deck T")));
        String model = api.run("fit", fit).get("model").asString();
        String monitor = "/monitors/"
                + Site.idOf(api.post("/monitors", Map.of("name", Api.unique("telegraf"), "model", model))
                        .expect(201));
        String line = "deck T=10,f1=3.96,f2=4.94 %d000000000\n";
        String metric =
                "{\"fields\":{\"T\":10,\"f1\":3.96,\"f2\":4.94},\"name\":\"deck\",\"tags\":{},\"timestamp\":%d}";
        long time = 1_720_000_000;
        for (String form : List.of(line, metric, "{\"metrics\":[" + metric + "]}")) {
            String type = form.equals(line) ? "text/plain; charset=utf-8" : "application/json";
            api.send("POST", monitor + "/observations", form.formatted(time += 60), "Content-Type", type)
                    .expect(200);
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(packed)) {
                out.write(form.formatted(time += 60).getBytes(UTF_8));
            }
            api.send(
                            "POST",
                            monitor + "/observations",
                            packed.toByteArray(),
                            "Content-Type",
                            type,
                            "Content-Encoding",
                            "gzip")
                    .expect(200);
        }
        assertThat(api.items(monitor + "/scores"))
                .hasSize(6)
                .allMatch(score -> score.get("d2").isNumber());
    }
}

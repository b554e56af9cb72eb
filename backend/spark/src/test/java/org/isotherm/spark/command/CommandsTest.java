package org.isotherm.spark.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.isotherm.core.model.ModelFile;
import org.isotherm.spark.Bridge;
import org.isotherm.spark.Cluster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(Cluster.Closing.class)
class CommandsTest {
    private final Bridge bridge = Bridge.hourly(1000);
    private final ByteArrayOutputStream said = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    private Path rows;
    private Path model;

    @BeforeEach
    void writeRows() throws IOException {
        rows = Export.write(bridge, folder.resolve("rows.parquet"), true);
        model = Files.writeString(folder.resolve("north.isotherm"), "an earlier model");
    }

    @Test
    void fitsAndScoresTimesInNanoseconds() throws IOException {
        assertThat(fit(rows, Export.REQUEST)).as(said.toString(UTF_8)).isZero();
        assertThat(said.toString(UTF_8)).contains("1,000 of 1,000 rows used", "verdict");
        ModelFile file = ModelFile.read(model);
        assertThat(file.metadata()).isEqualTo("""
            {"name":"north","description":"","tags":["lake"],"units":{"T":"°C","x":"mm"}}""");
        assertThat(file.model().description().reference().start()).isEqualTo(Bridge.START);

        Path output = folder.resolve("scores");
        String[] score = {
            "score", "--input", rows + "", "--model", model + "", "--output", output + "", "--contributions"
        };
        assertThat(run(score)).as(said.toString(UTF_8)).isZero();
        Dataset<Row> scores = Cluster.session().read().parquet(output.toString());
        assertThat(scores.columns()).containsExactly("time", "d2", "limit", "alarm", "contribution_x");
        assertThat(scores.collectAsList().stream()
                        .mapToDouble(row -> row.getDouble(1))
                        .toArray())
                .containsExactly(Bridge.distances(file.model(), bridge.source()));
        assertThat(run(score)).isOne();
        assertThat(said.toString(UTF_8)).contains("exists already");
    }

    @Test
    void aFailedFitSaysWhyAndLeavesTheModelFileAsItWas() throws IOException {
        Map<String, String> mistakes = Map.of(
                "\"data\": {\"dataset\": \"a\"}", "Unknown field 'data.dataset'.",
                "\"mean\": {\"bandwith\": 1}", "Unknown field 'mean.bandwith'.",
                "\"missing\": \"guess\"", "'missing' must be one of",
                "\"name\": \"a/b\"", "A model's 'name' has up to 100 characters",
                "\"covariates\": [{\"channel\": \"rain\"}]", "The data have no column 'rain'.",
                "\"data\": {\"from\": 2024}", "'data.from' must be an ISO 8601 time",
                "\"data\": {\"from\": \"2030-01-01T00:00:00Z\"}",
                        "The reference period is empty. The data have 1000 rows, from 2024-01-01T00:00:00Z");
        for (var mistake : mistakes.entrySet()) {
            assertFailure(
                    fit(rows, Export.REQUEST.replace("\"tags\"", mistake.getKey() + ", \"tags\"")), mistake.getValue());
        }
        assertFailure(fit(folder.resolve("none"), Export.REQUEST), "There is no Parquet file at");
        assertFailure(fit(model, Export.REQUEST), "cannot be read as Parquet");
        assertThat(model).hasContent("an earlier model");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows.parquet", "north.isotherm", "fit.json");
    }

    @Test
    void aWrongCommandLineGetsTheUsage() {
        assertThat(run("fit", "--input", "rows")).isEqualTo(2);
        assertThat(said.toString(UTF_8)).startsWith("fit needs --request.\nUsage:");
        assertThat(run("fit", "--contributions")).isEqualTo(2);
        assertThat(run("score", "--input")).isEqualTo(2);
        assertThat(run()).isEqualTo(2);
    }

    private void assertFailure(int status, String message) {
        assertThat(said.toString(UTF_8)).contains(message).doesNotContain("Exception", "\tat ");
        assertThat(status).isOne();
    }

    private int fit(Path input, String request) throws IOException {
        Path file = Files.writeString(folder.resolve("fit.json"), request);
        return run("fit", "--input", input.toString(), "--request", file.toString(), "--model", model.toString());
    }

    private int run(String... words) {
        said.reset();
        PrintStream out = new PrintStream(said, true, UTF_8);
        return new Commands(Cluster::session, out, out).run(List.of(words));
    }
}

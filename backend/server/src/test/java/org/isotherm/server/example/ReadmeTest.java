package org.isotherm.server.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isotherm.core.simulation.SimulatedBridge;
import org.isotherm.server.ServerTest;
import org.isotherm.server.report.Pdf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Keeps the README true: its example is there, and its walk-through prints what it says. */
class ReadmeTest extends ServerTest {
    private static final Pattern WALK_THROUGH = Pattern.compile("```sh\n(api\\(\\).*?)```", Pattern.DOTALL);

    @Test
    void theExampleIsSimulatedFittedAndShowsItsDamage() {
        JsonNode example = api.run("example", null);

        JsonNode run = api.get("/runs/" + example.get("run").asString());
        assertThat(run.get("rows").asInt()).isEqualTo(2 * 365 * 24);
        assertThat(Stream.of(
                        run,
                        api.get("/models/" + run.get("model").asString()),
                        api.get("/datasets/" + run.get("dataset").asString())))
                .allMatch(made -> made.get("simulated").asBoolean());
        assertThat(api.items("/runs/" + run.get("id").asString() + "/rows?from=2022-12-01T00:00:00Z"))
                .filteredOn(row -> row.get("alarm").asBoolean())
                .hasSizeGreaterThan(100);

        JsonNode verdict = api.get("/models/" + run.get("model").asString()).get("verdict");
        assertThat(run.get("rule")).isEqualTo(verdict.get("rule"));
        assertThat(run.at("/chart/type")).isEqualTo(verdict.at("/chart/type"));
        int damage = SimulatedBridge.rowAt(SimulatedBridge.DAMAGE_START);
        assertThat(api.items("/runs/" + run.get("id").asString() + "/episodes"))
                .filteredOn(episode ->
                        episode.get("open").asBoolean() || episode.get("endRow").asInt() >= damage)
                .singleElement()
                .matches(episode -> episode.get("open").asBoolean()
                        && episode.get("startRow").asInt() >= damage);

        JsonNode monitor = api.get("/monitors/" + example.get("monitor").asString());
        assertThat(monitor.get("structure")).isEqualTo(example.get("structure"));
        assertThat(monitor.get("status").asString()).isEqualTo("alarm");
        assertThat(monitor.get("staleAfter").isNull()).isTrue();
        String reports = "/structures/" + example.get("structure").asString() + "/reports";
        String report = api.items(reports).get(0).get("id").asString();
        assertThat(Pdf.of(api.send("GET", reports + "/" + report + "/pdf", null).bytes())
                        .first())
                .contains("November 2022", "simulated data", "Action needed", "Isotherm’s example");
    }

    @Test
    void theWalkThroughPrintsWhatItSays(@TempDir Path folder) throws Exception {
        assumeTrue(
                System.getenv("CI") != null || Stream.of("bash", "curl", "jq").allMatch(ReadmeTest::onPath),
                "Skipped: the walk-through needs bash, curl and jq");
        String dataset = api.run("example", null).get("dataset").asString();
        Files.writeString(folder.resolve("bridge.csv"), api.csv("/datasets/" + dataset + "/rows"));
        Matcher script = WALK_THROUGH.matcher(Files.readString(Path.of("../../README.md")));
        assertThat(script.find()).isTrue();
        Path output = folder.resolve("output");
        ProcessBuilder shell = new ProcessBuilder(
                        "bash", "-eo", "pipefail", "-c", script.group(1).replace("http://127.0.0.1:8080", api.url()))
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        shell.environment().put("TOKEN", ADMIN_TOKEN);

        Process process = shell.start();

        assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).as(Files.readString(output)).isZero();
        assertThat(Files.readAllLines(output))
                .isNotEmpty()
                .isEqualTo(script.group(1)
                        .lines()
                        .filter(line -> line.startsWith("#> "))
                        .map(line -> line.substring(3))
                        .toList());
    }

    private static boolean onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .anyMatch(folder -> new File(folder, program).canExecute());
    }
}

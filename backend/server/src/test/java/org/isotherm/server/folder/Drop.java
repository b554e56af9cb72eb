package org.isotherm.server.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.server.Api;
import org.isotherm.server.process.Waiting;
import org.isotherm.server.structure.Site;
import tools.jackson.databind.JsonNode;

/** A subfolder that is tied to a dataset of one row, and the logger that writes there. */
public record Drop(Api api, Path directory, String dataset, String id) {
    public static final String HEAD = """
            "TOA5","pier","CR1000","1","CR1000.Std.32","CPU:pier.CR1","1","Slow"\r
            "TIMESTAMP","RECORD","x"\r
            "TS","RN","mm"\r
            "","","Avg"\r
            """;

    static Drop tied(Api api, Path root, String pattern) throws IOException {
        return tied(api, root, pattern, "none");
    }

    static Drop tied(Api api, Path root, String pattern, String structure) throws IOException {
        String name = Api.unique("drop");
        Path directory = Files.createDirectory(root.resolve(name));
        String dataset = dataset(api, structure);
        var request = Map.of("dataset", dataset, "path", name, "pattern", pattern);
        return new Drop(
                api, directory, dataset, Site.idOf(api.post("/folders", request).expect(201)));
    }

    public static String dataset(Api api, String structure) {
        return Site.idOf(api.post("/datasets?name=pier&structure=" + structure, (HEAD + rows(0, 1)).getBytes(UTF_8))
                .expect(201));
    }

    /** One a minute, in which x is the row's number and a quarter. */
    public static String rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(row -> "\"%tF %<tT\",%d,%<d.25\r\n"
                        .formatted(LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(row), row))
                .collect(Collectors.joining());
    }

    /** Spares the shared server the polling of folders whose test has ended. */
    public static void pauseAll(Api api) {
        api.items("/folders").stream()
                .filter(folder -> !folder.get("paused").asBoolean())
                .forEach(folder -> api.send("PATCH", "/folders/" + Site.idOf(folder), Map.of("paused", true))
                        .expect(200));
    }

    String route() {
        return "/folders/" + id;
    }

    String path() {
        return directory.getFileName().toString();
    }

    Path append(String name, String text) throws IOException {
        return Files.writeString(directory.resolve(name), text, CREATE, APPEND);
    }

    void change(Map<String, Object> change) {
        api.send("PATCH", route(), change).expect(200);
    }

    List<JsonNode> log() {
        return api.items(route() + "/files");
    }

    /** Waits until a file's line of the log reads like "imported 3 0 0": its state, and its three counts. */
    JsonNode await(String name, String outcome) {
        Waiting.patiently()
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(() ->
                        assertThat(outcomeOf(name)).as(() -> log().toString()).isEqualTo(outcome));
        return entry(name);
    }

    JsonNode entry(String name) {
        return log().stream()
                .filter(file -> file.get("name").asString().equals(name))
                .findFirst()
                .orElse(Api.JSON.missingNode());
    }

    /** Returns once a whole look at the folder has begun and ended. */
    void awaitPoll() {
        for (int i = 0; i < 2; i++) {
            JsonNode before = api.get(route()).get("checkedAt");
            Waiting.patiently()
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> !api.get(route()).get("checkedAt").equals(before));
        }
    }

    List<Double> values() {
        return api.items("/datasets/" + dataset + "/rows").stream()
                .map(row -> row.at("/values/x").asDouble())
                .toList();
    }

    void assertHolds(int rows) {
        assertThat(values())
                .isEqualTo(IntStream.range(0, rows).mapToObj(row -> row + 0.25).toList());
    }

    private String outcomeOf(String name) {
        JsonNode file = entry(name);
        return Stream.of("state", "added", "duplicates", "conflicts")
                .map(field -> file.path(field).asString(""))
                .collect(Collectors.joining(" "));
    }
}

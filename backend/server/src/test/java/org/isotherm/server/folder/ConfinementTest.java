package org.isotherm.server.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isotherm.server.folder.Drop.HEAD;
import static org.isotherm.server.folder.Drop.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Nothing outside the root is read, and nothing of another structure. */
class ConfinementTest extends ServerTest {
    @AfterEach
    void rest() {
        Drop.pauseAll(api);
    }

    @Test
    void pathsAndPatternsStayBelowTheRoot(@TempDir Path outside) throws IOException {
        Drop drop = Drop.tied(api, watched, "*");
        Files.createSymbolicLink(drop.directory().resolve("link"), outside);
        String own = drop.path();
        for (String path : List.of(
                "..",
                own + "/../..",
                outside.toString(),
                "/",
                ".",
                "",
                "a\\..",
                "C:",
                "a\nb",
                "missing",
                own + "/link")) {
            assertThat(tie(api, drop.dataset(), path, "*").problem(422))
                    .contains("'path'")
                    .doesNotContain(watched.toString());
        }
        for (String pattern : List.of("../*", "/*", "*/../../*", "*".repeat(301))) {
            assertThat(tie(api, drop.dataset(), own, pattern).problem(422)).contains("'pattern'");
        }
        assertThat(tie(api, drop.dataset(), own, "*").problem(409)).contains("already");
        assertThat(api.send("PATCH", drop.route(), Map.of("options", Map.of("zone", "UTC")))
                        .problem(422))
                .contains("timeZone");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPipesAreNotOpenedAlsoIfTheyComeLater(@TempDir Path outside) throws Exception {
        Path secret = Files.writeString(outside.resolve("secret.dat"), HEAD + rows(50, 60));
        Drop drop = Drop.tied(api, watched, "*.dat");
        Files.createSymbolicLink(drop.directory().resolve("link.dat"), secret);
        assertThat(new ProcessBuilder(
                                "mkfifo", drop.directory().resolve("pipe.dat").toString())
                        .start()
                        .waitFor())
                .isZero();
        drop.append("sound.dat", HEAD + rows(1, 3));
        drop.await("link.dat", "refused 0 0 0");
        drop.await("pipe.dat", "refused 0 0 0");
        drop.await("sound.dat", "imported 2 0 0");

        Files.move(drop.directory(), watched.resolve(Api.unique("away")));
        Files.createSymbolicLink(drop.directory(), outside);
        drop.awaitPoll();

        assertThat(api.get(drop.route()).get("problem").asString()).contains("links are not followed");
        assertThat(drop.log()).hasSize(3);
        drop.assertHolds(3);
    }

    @Test
    void aLimitedAnalystStaysInTheStructuresSubfoldersAlsoAfterAMove() throws IOException {
        String own = Site.emptyStructure(api, Api.unique("own"));
        String other = Site.emptyStructure(api, Api.unique("other"));
        Drop granted = Drop.tied(api, watched, "*.dat", own);
        Drop foreign = Drop.tied(api, watched, "*.dat", other);
        String untied = Files.createDirectory(watched.resolve(Api.unique("untied")))
                .getFileName()
                .toString();
        Files.createDirectory(watched.resolve(own));
        Files.createDirectory(granted.directory().resolve("inner"));
        Api analyst = Site.limited(api, "analyst", own);
        String second = Drop.dataset(api, own);
        String preview = "/datasets/" + second + "/folder-preview";

        assertThat(analyst.get(preview).get("subfolders"))
                .map(JsonNode::asString)
                .containsExactly(granted.path(), own);
        String refusal = tie(analyst, second, "missing", "*").problem(403);
        for (String path : List.of(foreign.path(), untied, other, granted.path() + "x")) {
            assertThat(tie(analyst, second, path, "*").problem(403)).isEqualTo(refusal);
            assertThat(analyst.send("GET", preview + "?path=" + path, null).problem(403))
                    .isEqualTo(refusal);
        }
        tie(analyst, second, own, "*").expect(201);
        String inner =
                Site.idOf(tie(analyst, second, granted.path() + "/inner", "*").expect(201));
        for (String path : List.of(granted.path().toUpperCase(Locale.ROOT), granted.path() + "/more", own + "/more")) {
            assertThat(tie(api, foreign.dataset(), path, "*").problem(409)).contains("another structure");
        }

        var move = Map.of("dataset", granted.dataset());
        assertThat(api.post("/structures/" + other + "/move", move).problem(409))
                .contains(granted.path());
        analyst.delete("/folders/" + inner).expect(204);
        api.post("/structures/" + other + "/move", move).expect(200);
        analyst.send("GET", granted.route() + "/files", null).problem(404);
        tie(analyst, second, granted.path(), "*").problem(403);
    }

    @Test
    void namesAreMatchedAndTellTheirTimes() {
        assertThat(FileNames.matches("cr1000_*_??.dat", "CR1000_a_b_12.dat")).isTrue();
        assertThat(FileNames.matches("*.dat", "a.dat.1")).isFalse();
        assertThat(FileNames.matches("*a".repeat(100) + "b", "a".repeat(250))).isFalse();
        assertThat(List.of(
                        "CR1000_2024_05_17_0830.dat",
                        "20240517T083000.csv",
                        "2024/05/17/x",
                        "17.05.2024 08-30.txt",
                        "a12.dat"))
                .map(name -> FileNames.timeIn(name).map(Instant::toString).orElse("none"))
                .containsExactly(
                        "2024-05-17T08:30:00Z",
                        "2024-05-17T08:30:00Z",
                        "2024-05-17T00:00:00Z",
                        "2024-05-17T08:30:00Z",
                        "none");
    }

    private static Api.Answer tie(Api caller, String dataset, String path, String pattern) {
        return caller.post("/folders", Map.of("dataset", dataset, "path", path, "pattern", pattern));
    }
}

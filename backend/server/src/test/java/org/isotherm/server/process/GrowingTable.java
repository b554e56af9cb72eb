package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.structure.Site;
import tools.jackson.databind.JsonNode;

/** A logger that writes the bridge's rows into a watched TOA5 file, and always stops in the middle of a number. */
final class GrowingTable {
    private static final int FIRST = Bridge.REFERENCE_ROWS;
    private static final int STEP = 7;
    private static final int MOST_ROWS = 7000;

    private final Path file;
    private final String model;
    private final JsonNode monitor;
    private final String folder;
    private int end = FIRST;
    private String unwritten = """
            "TOA5","bridge","CR1000","1","CR1000.Std.32","CPU:bridge.CR1","1","Modes"
            "TIMESTAMP","T","f1","f2"
            "TS","","",""
            "","Smp","Smp","Smp"
            """;

    GrowingTable(Api api, Path root, String model) throws IOException {
        this.model = model;
        file = Files.createDirectory(root.resolve("bridge")).resolve("Modes.dat");
        monitor = Bridge.monitor(api, model);
        folder = Site.idOf(
                api.post("/folders", Map.of("monitor", Site.idOf(monitor), "path", "bridge", "pattern", "*.dat"))
                        .expect(201));
    }

    synchronized void grow() {
        if (end < FIRST + MOST_ROWS) {
            String rows = new String(Bridge.file(end, end + STEP), UTF_8).split("\n", 2)[1];
            end += STEP;
            write(rows.replaceAll("(?m)^(.{10})T(.{8})Z", "\"$1 $2\""), 6);
        }
    }

    /** A row that was sent twice would count as a duplicate. */
    synchronized void assertEachRowStoredOnce(Api api) {
        while (end < FIRST + 120) {
            grow();
        }
        write("", 0);
        Waiting.patiently()
                .untilAsserted(() -> assertThat(api.items("/folders/" + folder + "/files"))
                        .map(log -> List.of(
                                log.get("added").asInt(), log.get("duplicates").asInt()))
                        .containsExactly(List.of(end - FIRST, 0)));
        Bridge.assertHolds(api, monitor.get("dataset").asString(), FIRST, end);
        String control = Site.idOf(Bridge.monitor(api, model));
        api.post("/monitors/" + control + "/observations", Bridge.file(FIRST, end))
                .expect(200);
        for (String list : List.of("scores", "alarms")) {
            assertThat(Bridge.verdicts(api, Site.idOf(monitor), list))
                    .isNotEmpty()
                    .isEqualTo(Bridge.verdicts(api, control, list));
        }
    }

    private void write(String more, int heldBack) {
        String text = unwritten + more;
        unwritten = text.substring(text.length() - heldBack);
        try {
            Files.writeString(file, text.substring(0, text.length() - heldBack), CREATE, APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

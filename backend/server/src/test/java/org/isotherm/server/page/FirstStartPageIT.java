package org.isotherm.server.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.isotherm.server.process.Installation;
import org.isotherm.server.process.ServerProcess;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** A newcomer's whole way, on the packaged jar with an empty database and with nothing but the page. */
class FirstStartPageIT {
    private static final Pattern LINK = Pattern.compile("#(/welcome\\?token=\\S+)");

    @Test
    void fromThePrintedLinkToAControlChart(@TempDir Path folder) throws Exception {
        Chromium chromium = Chromium.shared();
        try (Installation installation = new Installation()) {
            ServerProcess server = installation.start();
            Browser page = new Browser(chromium, server.url());
            try {
                becomeAdmin(page, server);
                upload(page, Files.writeString(folder.resolve("bridge.csv"), SmallBridge.csv(0, SmallBridge.ROWS)));
                fit(page);
                readControlChart(page);
                page.assertNoConsoleErrors();
            } finally {
                page.leave();
            }
            server.stop();
            ServerProcess again = installation.start();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> again.output().contains("Isotherm is ready at " + again.url()));
            assertThat(again.output()).doesNotContainPattern(LINK);
        }
    }

    private static void becomeAdmin(Browser page, ServerProcess server) {
        page.open("/");
        page.awaitText("Nobody has an account yet");
        page.open(page.until(
                "the printed link",
                () -> LINK.matcher(server.output())
                        .results()
                        .map(found -> found.group(1))
                        .findFirst()
                        .orElse(null)));
        page.fill("Name", "first");
        page.fill("New password", BrowserTest.PASSWORD);
        page.fill("Repeat", BrowserTest.PASSWORD);
        page.click("Create account");
        page.awaitText("Try the simulated bridge");
        page.assertAccessibleEverywhere();
    }

    private static void upload(Browser page, Path file) {
        page.click("Upload a file");
        page.chooseFile(file);
        page.click("Store dataset");
        page.click("Fit a model");
    }

    private static void fit(Browser page) {
        page.chart("Reference period").drag(0.01, 0.7);
        page.click("Fit the model");
        page.click("Control chart");
    }

    private static void readControlChart(Browser page) {
        List<JsonNode> means = page.chart("Control chart").points("Mean d²");
        double limit = page.chart("Control chart")
                .points("Control limit")
                .get(0)
                .get("y")
                .asDouble();
        long damaged = SmallBridge.time(SmallBridge.DAMAGE).toEpochMilli();
        long margin = 6 * 3_600_000L;
        assertThat(means.stream().filter(point -> point.get("x").asLong() < damaged - margin))
                .isNotEmpty()
                .allMatch(point -> point.get("y").asDouble() < limit);
        assertThat(means.stream().filter(point -> point.get("x").asLong() > damaged + margin))
                .isNotEmpty()
                .allMatch(point -> point.get("y").asDouble() > limit);
        page.click("The model has limits");
        page.awaitText("other seasons are unknown");

        page.click("Overview");
        assertThat(page.chart("Latest control chart").points("Above the limit")).isNotEmpty();
        page.assertAccessibleEverywhere();
    }
}

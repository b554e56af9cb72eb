package org.isotherm.server.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/integration.md as they are printed: Python blocks become files, shell blocks one script. */
class IntegrationGuideTest extends ServerTest {
    private static final Pattern BLOCK = Pattern.compile("```(sh|python)\\n(.*?)```", Pattern.DOTALL);

    @Test
    void leadsFromATokenToAVerifiedWebhook(@TempDir Path folder) throws Exception {
        assumeTrue(
                Stream.of("bash", "curl", "python3").allMatch(IntegrationGuideTest::installed),
                "needs bash, curl and python3");
        StringBuilder script =
                new StringBuilder("set -euo pipefail\ntrap 'kill $(jobs -p) 2>/dev/null || true' EXIT\n");
        Matcher block = BLOCK.matcher(Files.readString(Path.of("../../docs/integration.md")));
        while (block.find()) {
            String code = block.group(2);
            if (block.group(1).equals("sh")) {
                script.append(code);
            } else {
                Files.writeString(folder.resolve(code.substring("# ".length(), code.indexOf('\n'))), code);
            }
        }
        script.append("until grep -q alarm.opened received.log; do sleep 0.2; done\n");

        Path output = folder.resolve("output");
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        shell.environment()
                .putAll(Map.of(
                        "ISOTHERM_URL",
                        api.url(),
                        "ISOTHERM_ADMIN_TOKEN",
                        api.token(),
                        "RECEIVER_PORT",
                        freePort(),
                        "no_proxy",
                        "*"));
        Process process = shell.start();
        try {
            boolean succeeded = process.waitFor(4, TimeUnit.MINUTES) && process.exitValue() == 0;
            assertThat(succeeded).as(Files.readString(output)).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        assertThat(Files.readString(folder.resolve("received.log")))
                .contains("verified webhook.test", "verified alarm.opened structural", "f2");
    }

    private static boolean installed(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    private static String freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(socket.getLocalPort());
        }
    }
}

package org.isotherm.server.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapWatchTest {

    @TempDir
    Path folder;

    /** Runs out of memory as its second argument says, and would then live on. */
    public static final class Subject {
        public static void main(String[] args) throws Exception {
            HeapWatch.start(Path.of(args[0]));
            boolean absurd = args[1].equals("absurd");
            List<long[]> kept = new ArrayList<>();
            try {
                while (kept.size() < Integer.MAX_VALUE) {
                    kept.add(new long[absurd ? 1 << 28 : 1000]);
                }
            } catch (OutOfMemoryError swallowed) {
                kept.clear();
            }
            while (!absurd || Path.of(args[0]).toFile().list().length > 0) {
                Thread.sleep(50);
            }
            // Longer than the watch would take to end the process.
            Thread.sleep(1500);
        }
    }

    @Test
    void theProcessEndsEvenIfTheErrorIsCaught() throws Exception {
        Process process = run("full");

        assertThat(process.exitValue()).isEqualTo(HeapWatch.EXIT_STATUS);
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).contains("run out of memory");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void oneAbsurdArrayThatAReaderCatchesDoesNotEndIt() throws Exception {
        assertThat(run("absurd").exitValue()).isZero();
    }

    private Process run(String how) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        Subject.class.getName(),
                        folder.toString(),
                        how)
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.endsWith("_OPTIONS"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        if (!process.waitFor(3, TimeUnit.MINUTES)) {
            process.destroyForcibly().waitFor();
        }
        return process;
    }
}

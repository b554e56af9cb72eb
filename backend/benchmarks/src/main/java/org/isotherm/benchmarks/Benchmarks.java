package org.isotherm.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.isotherm.benchmarks.parts.Part;
import org.isotherm.benchmarks.rig.Rig;
import org.isotherm.benchmarks.rig.Size;

/** The command line: a size, and the parts to run. Progress goes to standard error and the report to standard output. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        Optional<Size> size = Arrays.stream(Size.values())
                .filter(known -> arguments.length > 0 && known.name().equalsIgnoreCase(arguments[0]))
                .findFirst();
        List<String> names = Arrays.stream(arguments).skip(1).distinct().toList();
        List<Part> parts = Arrays.stream(Part.values())
                .filter(part -> names.isEmpty() || names.contains(part.toString()))
                .toList();
        if (size.isEmpty() || parts.size() < names.size()) {
            System.err.println(
                    "Usage: backend/benchmarks/run.sh quick|full [part...]\nParts: " + List.of(Part.values()));
            System.exit(2);
        }
        System.exit(run(size.orElseThrow(), parts) ? 0 : 1);
    }

    private static boolean run(Size size, List<Part> parts) throws Exception {
        Path parent = Path.of(System.getenv().getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir")))
                .toAbsolutePath();
        long needed = Part.diskBytes(parts, size);
        long free = Files.getFileStore(parent).getUsableSpace();
        if (free < needed) {
            System.err.printf(
                    Locale.ROOT,
                    "This run needs %.0f GB in %s, which has %.0f GB free. Set TMPDIR to another folder.%n",
                    needed / 1e9,
                    parent,
                    free / 1e9);
            return false;
        }
        Rig rig = new Rig(size, parent);
        // A hook, so that Ctrl-C cleans up as well.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cleanUp(rig)));
        long start = System.nanoTime();
        try {
            Part.prepare(parts, rig);
        } catch (IOException | SQLException failure) {
            System.err.println(rig.serverOutput() + "The data could not be prepared: " + failure);
            return false;
        }
        for (Part part : parts) {
            System.err.printf(Locale.ROOT, "== %s (after %.0f s)%n", part, (System.nanoTime() - start) / 1e9);
            try {
                part.run(rig);
            } catch (IOException | SQLException | ExecutionException failure) {
                System.err.print(rig.serverOutput());
                rig.report().require(false, "The part " + part + " broke off: " + failure);
            }
        }
        System.out.print(heading(size, Duration.ofNanos(System.nanoTime() - start))
                + rig.report().markdown());
        return rig.report().faultless();
    }

    private static String heading(Size size, Duration taken) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        return String.format(
                Locale.ROOT,
                "# Isotherm, %s size%n%n%d cores, %.0f GiB of memory, %s on %s, Java %s. The run took %d s.%n",
                size.name().toLowerCase(Locale.ROOT),
                system.getAvailableProcessors(),
                system.getTotalMemorySize() / (double) (1 << 30),
                system.getName(),
                system.getArch(),
                System.getProperty("java.version"),
                taken.toSeconds());
    }

    private static void cleanUp(Rig rig) {
        try {
            rig.close();
        } catch (IOException failure) {
            System.err.println("The temporary folder could not be removed: " + failure);
        }
    }
}

package org.isotherm.benchmarks.rig;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.isotherm.benchmarks.data.Recording;

/**
 * What R's {@code KernSmooth::locpoly} made of a recording's means and residual products.
 *
 * @param seconds the median time within its calls
 * @param wholeSeconds that repeat's time with forming the residuals and their products
 * @param variance the last output's variance where the confounder is {@code at}
 */
public record Locpoly(double seconds, double wholeSeconds, double at, double variance) {
    public static final int GRID_POINTS = 2501;

    private static final int REPEATS = 3;
    private static final int NO_KERNSMOOTH = 3;

    /** Empty if R or the package is not installed. */
    static Optional<Locpoly> run(Recording recording, Path folder) throws IOException, InterruptedException {
        Path script = folder.resolve("locpoly.R");
        try (InputStream source = Objects.requireNonNull(Locpoly.class.getResourceAsStream("locpoly.R"))) {
            Files.copy(source, script);
        }
        Path data = folder.resolve("locpoly.bin");
        write(recording, data);
        List<String> command = Stream.of(
                        "Rscript",
                        script,
                        data,
                        recording.rows(),
                        recording.outputs(),
                        Fits.MEAN_BANDWIDTH,
                        Fits.COVARIANCE_BANDWIDTH,
                        GRID_POINTS,
                        REPEATS)
                .map(String::valueOf)
                .toList();
        Process r;
        try {
            r = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
        String output = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = r.waitFor();
        Files.delete(data);
        if (status != 0 && status != NO_KERNSMOOTH) {
            throw new IOException("Rscript failed with status " + status + ".");
        }
        return output.lines()
                .map(line -> Arrays.stream(line.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .map(numbers -> new Locpoly(numbers[0], numbers[1], numbers[2], numbers[3]))
                .sorted(Comparator.comparingDouble(Locpoly::seconds))
                .skip(REPEATS / 2)
                .findFirst();
    }

    private static void write(Recording recording, Path file) throws IOException {
        double[][] columns =
                recording.block(0, Math.toIntExact(recording.rows())).columns();
        byte[] bytes = new byte[columns[0].length * Double.BYTES];
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int c = -1; c < recording.outputs(); c++) {
                double[] column = columns[Math.floorMod(c, columns.length)];
                ByteBuffer.wrap(bytes)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .asDoubleBuffer()
                        .put(column);
                out.write(bytes);
            }
        }
    }
}

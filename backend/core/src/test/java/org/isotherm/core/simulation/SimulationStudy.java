package org.isotherm.core.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.isotherm.core.settings.CovarianceSettings;
import org.junit.jupiter.api.Test;

/** Neumann et al. 2025, Section 4, in full. It runs only when named, and rewrites its table and figure in the docs. */
class SimulationStudy {
    private static final int RUNS = 50;
    private static final List<String> TITLES = List.of("h = 0.5", "h = 1.5", "h = 2.5", "h = ∞", "Tuned");
    private static final List<CovarianceSettings> SETTINGS = List.of(
            CovarianceSettings.kernel(0.5),
            CovarianceSettings.kernel(1.5),
            CovarianceSettings.kernel(2.5),
            CovarianceSettings.of(CovarianceSettings.Method.CONSTANT),
            StudyRuns.TUNED);
    /** The best bandwidths that the paper reports, for n = 10 and 100. */
    private static final Map<Shape, List<String>> PAPER = Map.of(
            Shape.CONSTANT, List.of("very large", "very large"),
            Shape.LINEAR, List.of("2.5", "1.5"),
            Shape.LOGISTIC, List.of("2", "1 to 1.5"),
            Shape.VARIANCE, List.of("1.5", "1"));

    @Test
    void writeTableAndFigure() throws IOException {
        List<List<StudyRuns>> bySize = Stream.of(10, 100)
                .map(n -> SETTINGS.stream()
                        .map(covariance -> StudyRuns.of(n, RUNS, covariance))
                        .toList())
                .toList();
        DocsTable table = new DocsTable(cells(
                Stream.of("Shape", "n"), TITLES.stream(), Stream.of("Tuned h: median (quartiles)", "The paper's h")));
        for (Shape shape : Shape.values()) {
            for (int size = 0; size < bySize.size(); size++) {
                StudyRuns tuned = bySize.get(size).get(SETTINGS.indexOf(StudyRuns.TUNED));
                String bandwidths = String.format(
                                Locale.ROOT,
                                "%.1f (%.1f to %.1f)",
                                tuned.bandwidth(shape, 0.5),
                                tuned.bandwidth(shape, 0.25),
                                tuned.bandwidth(shape, 0.75))
                        .replace("Infinity", "∞");
                table.row(cells(
                        Stream.of(shape.name().toLowerCase(Locale.ROOT), Integer.toString(tuned.n())),
                        bySize.get(size).stream().map(runs -> String.format(Locale.ROOT, "%.3f", runs.error(shape))),
                        Stream.of(bandwidths, PAPER.get(shape).get(size))));
            }
        }
        table.writeTo("simulation-study.md", "errors");
        Files.writeString(DocsTable.DOCS.resolve("simulation-study.svg"), StudyFigure.of(TITLES, bySize));
    }

    private static String[] cells(Stream<String> first, Stream<String> middle, Stream<String> last) {
        return Stream.concat(Stream.concat(first, middle), last).toArray(String[]::new);
    }
}

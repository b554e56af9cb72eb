package org.isotherm.core.analysis;

import static org.isotherm.core.simulation.DocsTable.percent;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.simulation.DocsTable;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.Simulated.Noise;
import org.junit.jupiter.api.Test;

/** Measures what the analyses promise. It runs only when named, and rewrites its tables in the docs. */
class AnalysisStudy {
    private static final String PAGE = "analysis.md";
    private static final int YEAR = 365;
    private static final int WINTER = 60;
    private static final int RUNS = 100;
    /** Apart from the seeds of the tests, which shaped the methods. */
    private static final int FIRST_SEED = 700_001;

    @Test
    void coverage() throws IOException {
        DocsTable table = new DocsTable(
                "Data",
                "Curve",
                "Smoothed truth",
                "Unsmoothed",
                "Unsmoothed, −2 to 4 °C",
                "Points with a band",
                "Runs with a warning");
        addCoverage(table, "A year", Coverage.of(FIRST_SEED, RUNS, YEAR, Noise.REALISTIC));
        addCoverage(table, "60 days", Coverage.of(FIRST_SEED, RUNS, WINTER, Noise.REALISTIC));
        addCoverage(table, "A year, slow noise", Coverage.of(FIRST_SEED, RUNS, YEAR, Noise.SLOW));
        addCoverage(table, "60 days, slow noise", Coverage.of(FIRST_SEED, RUNS, WINTER, Noise.SLOW));
        table.writeTo(PAGE, "coverage");
    }

    @Test
    void sizeAndPower() throws IOException {
        DocsTable table = new DocsTable(
                "Truth", "Paper's design, n = 10", "A year", "60 days", "A year, slow noise", "60 days, slow noise");
        addRejections(table, "Constant covariance", 500, Rejections::constant);
        for (Shape shape : List.of(Shape.LINEAR, Shape.LOGISTIC, Shape.VARIANCE)) {
            String name = shape == Shape.VARIANCE
                    ? "Logistic variances"
                    : "One " + shape.name().toLowerCase(Locale.ROOT) + " correlation";
            addRejections(table, name, RUNS, shape::alone);
        }
        table.writeTo(PAGE, "rejections");
    }

    @Test
    void agreement() throws IOException {
        List<Agreement> bridges =
                IntStream.rangeClosed(1, 10).mapToObj(Agreement::of).toList();
        DocsTable table = new DocsTable("Chart", "Probability asked for", "Detected near 0 °C", "Detected near 20 °C");
        for (Double lambda : new Double[] {null, 0.1}) {
            for (double probability : new double[] {0.5, 0.9}) {
                table.row(
                        lambda == null ? "Hotelling" : "MEWMA, λ = " + lambda,
                        percent(probability),
                        detected(bridges, probability, lambda, Agreement.COLD_BIN),
                        detected(bridges, probability, lambda, Agreement.WARM_BIN));
            }
        }
        table.writeTo(PAGE, "agreement");
    }

    private static String detected(List<Agreement> bridges, double probability, Double lambda, int bin) {
        return percent(bridges.stream()
                .mapToDouble(bridge -> bridge.detected(probability, lambda, bin))
                .average()
                .orElseThrow());
    }

    private static void addCoverage(DocsTable table, String data, Coverage coverage) {
        List<String> names = List.of("mean", "variance", "correlation");
        List<Coverage.Count> counts = List.of(coverage.means, coverage.variances, coverage.correlations);
        for (int i = 0; i < names.size(); i++) {
            Coverage.Count count = counts.get(i);
            table.row(
                    data,
                    names.get(i),
                    percent(count.smoothed()),
                    percent(count.unsmoothed()),
                    percent(count.unsmoothedWhereSteep()),
                    percent(count.banded()),
                    percent((double) coverage.warned / RUNS));
        }
    }

    private static void addRejections(DocsTable table, String truth, int runs, DoubleFunction<double[][]> covariance) {
        table.row(
                truth + " (" + runs + " runs)",
                percent(Rejections.share(runs, seed -> Simulated.grid(FIRST_SEED + seed, 10, covariance))),
                hourly(runs, YEAR, covariance, Noise.REALISTIC),
                hourly(runs, WINTER, covariance, Noise.REALISTIC),
                hourly(runs, YEAR, covariance, Noise.SLOW),
                hourly(runs, WINTER, covariance, Noise.SLOW));
    }

    private static String hourly(int runs, int days, DoubleFunction<double[][]> covariance, Noise noise) {
        return percent(Rejections.share(
                runs, seed -> Simulated.hourly(FIRST_SEED + seed, days, Simulated::stiffening, covariance, noise)));
    }
}

package org.isotherm.core.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.model.Scorer;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.junit.jupiter.api.Test;

/**
 * Prints the table of docs/real-structures.md. It is not run with the tests, since it needs the two public records in
 * the folder that the property {@code records} names.
 */
class RealRecordsStudy {
    private static final int STEPPED_ROWS = 12;

    /** {@code step} is in standard deviations of an output over the whole record. */
    private record Case(String name, RowSource source, FitSettings settings, int[] cuts, int horizon, double step) {}

    @Test
    void falseAlarmsAndDetection() throws IOException {
        RowSource bridge = read("nibelungen.csv");
        List<String> instruments = matching(bridge, ".*(NU|LVU|DU)_.*");
        FitSettings month = FitSettings.of(instruments, "E_plus_413TU_HSN-m-_Avg1")
                .withCovariates(matching(bridge, ".*(TU|TA|TI|NUT)_.*").stream()
                        .map(Covariate::of)
                        .toList());
        RowSource dam = read("pendulum.csv");
        FitSettings years = FitSettings.of(matching(dam, "diplacement.*"), "temp_max")
                .withCovariates(matching(dam, "temp.*|water.*").stream()
                        .map(Covariate::of)
                        .toList())
                .withSeason(true);
        int[] newYears = {256, 308, 360, 413, 465, 517, 569, 621, 673};
        for (Case record : List.of(
                new Case("Nibelungen", bridge, month, new int[] {2300, 2600, 2900, 3200, 3500}, 2000, 0.5),
                new Case("Pendulum", dam, years, newYears, 52, 1))) {
            FitSettings plain = record.settings()
                    .withCovariates(List.of())
                    .withSeason(false)
                    .withSafeguards(false);
            print(record, "one confounder, no safeguards, Hotelling", plain, false);
            print(record, "covariates, Hotelling", record.settings(), false);
            assertThat(print(record, "covariates, recommended chart", record.settings(), true))
                    .isLessThan(3);
        }
    }

    /** Returns the percentage of false alarms. */
    private static double print(Case record, String label, FitSettings settings, boolean recommended) {
        DoubleSummaryStatistics falseAlarms = new DoubleSummaryStatistics();
        DoubleSummaryStatistics found = new DoubleSummaryStatistics();
        for (int cut : record.cuts()) {
            Model model = Fitter.fit(record.source(), RowRanges.of(0, cut), settings, Progress.NONE);
            boolean adaptive =
                    recommended && Verdict.of(model.description()).chart().type() == ChartSettings.Type.ADAPTIVE;
            RowBlock all = record.source().read(0, model.channels(), true);
            int[] later = IntStream.range(cut, Math.min(all.rows(), cut + record.horizon()))
                    .filter(i -> Arrays.stream(all.columns()).noneMatch(column -> Double.isNaN(column[i])))
                    .toArray();
            falseAlarms.accept(percentExceeding(model, adaptive, all, later));
            int onset = Math.min(later.length / 2, 200);
            int[] stepped = Arrays.copyOfRange(later, onset, Math.min(later.length, onset + STEPPED_ROWS));
            for (int j = 0; j < model.outputs().size(); j++) {
                RowBlock changed = record.source().read(0, model.channels(), true);
                double[] column = changed.columns()[j];
                double size = record.step() * deviation(column);
                Arrays.setAll(column, i -> column[i] + (i >= stepped[0] ? size : 0));
                found.accept(percentExceeding(model, adaptive, changed, stepped));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.1f%% (%.0f%%) | %.0f%% |%n",
                record.name(),
                label,
                falseAlarms.getAverage(),
                falseAlarms.getMax(),
                found.getAverage());
        return falseAlarms.getAverage();
    }

    private static double percentExceeding(Model model, boolean adaptive, RowBlock block, int[] rows) {
        Scorer scorer = model.scorer();
        AdaptiveChart chart = AdaptiveChart.of(model, null);
        AdaptiveChart.State state = AdaptiveChart.State.START;
        boolean[] exceeded = new boolean[rows[rows.length - 1] + 1];
        for (int i = 0; i < exceeded.length; i++) {
            int row = i;
            Score score = scorer.score(
                    block.times()[i],
                    Arrays.stream(block.columns())
                            .mapToDouble(column -> column[row])
                            .toArray());
            AdaptiveChart.Step step = chart.step(state, block.times()[i], score);
            state = step.state();
            exceeded[i] = adaptive ? step.exceeded() : score.alarm();
        }
        return 100.0 * Arrays.stream(rows).filter(i -> exceeded[i]).count() / rows.length;
    }

    private static double deviation(double[] column) {
        double mean = Arrays.stream(column).filter(Double::isFinite).average().orElseThrow();
        return Math.sqrt(Arrays.stream(column)
                .filter(Double::isFinite)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow());
    }

    private static List<String> matching(RowSource source, String pattern) {
        return source.channels().stream()
                .filter(channel -> channel.matches(pattern))
                .toList();
    }

    /** A CSV file whose first column is the time in UTC. */
    private static RowSource read(String name) throws IOException {
        List<String[]> lines = Files.readAllLines(Path.of(System.getProperty("records"), name)).stream()
                .map(line -> line.split(",", -1))
                .toList();
        List<String[]> rows = lines.subList(1, lines.size());
        List<String> names = List.of(lines.get(0));
        return ArrayRowSource.of(
                names.subList(1, names.size()),
                rows.stream()
                        .mapToLong(cells -> 1000
                                * Instant.parse(cells[0].substring(0, 19).replace(' ', 'T') + "Z")
                                        .toEpochMilli())
                        .toArray(),
                IntStream.range(1, names.size())
                        .mapToObj(c -> rows.stream()
                                .mapToDouble(cells -> cells[c].isEmpty() ? Double.NaN : Double.parseDouble(cells[c]))
                                .toArray())
                        .toArray(double[][]::new));
    }
}

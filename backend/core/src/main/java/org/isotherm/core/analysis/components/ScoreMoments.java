package org.isotherm.core.analysis.components;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.PcaDiagnostics.ComponentScores;
import org.isotherm.core.analysis.PcaDiagnostics.ScoreCorrelation;
import org.isotherm.core.analysis.PcaDiagnostics.ScoreSummary;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.report.Range;

/** The moments by bin, the histograms and a sample of the leading scores of one kind of PCA. */
final class ScoreMoments {
    static final Axis HISTOGRAM = new Axis(new Range(-5, 5), 40);

    private static final int FEWEST_ROWS = 10;

    private final int components;
    private final long[] rows;
    private final double[][] means;
    private final double[][][] products;
    private final long[][] histograms;
    private final List<double[]> points = new ArrayList<>();

    ScoreMoments(int components, int bins) {
        this.components = components;
        rows = new long[bins];
        means = new double[bins][components];
        products = new double[bins][components][components];
        histograms = new long[components][HISTOGRAM.steps()];
    }

    void add(int bin, double[] scores, boolean plotted) {
        rows[bin]++;
        double[] steps = new double[components];
        for (int j = 0; j < components; j++) {
            steps[j] = scores[j] - means[bin][j];
            means[bin][j] += steps[j] / rows[bin];
            for (int k = 0; k <= j; k++) {
                products[bin][j][k] += steps[k] * (scores[j] - means[bin][j]);
            }
            if (HISTOGRAM.range().contains(scores[j])) {
                histograms[j][HISTOGRAM.binOf(scores[j])]++;
            }
        }
        if (plotted) {
            points.add(Arrays.copyOf(scores, components));
        }
    }

    long[] rows() {
        return rows;
    }

    ScoreSummary summary() {
        List<ScoreCorrelation> correlations = new ArrayList<>();
        for (int k = 0; k < components; k++) {
            for (int j = k + 1; j < components; j++) {
                correlations.add(correlation(k, j));
            }
        }
        return new ScoreSummary(
                IntStream.range(0, components).mapToObj(this::component).toList(), correlations);
    }

    private ComponentScores component(int j) {
        double area = Arrays.stream(rows).sum() * HISTOGRAM.step();
        return new ComponentScores(
                j + 1,
                byBin(bin -> means[bin][j]),
                byBin(bin -> Math.sqrt(products[bin][j][j] / (rows[bin] - 1))),
                Arrays.stream(histograms[j]).mapToDouble(count -> count / area).toArray(),
                points.stream().mapToDouble(scores -> scores[j]).toArray());
    }

    private ScoreCorrelation correlation(int k, int j) {
        return new ScoreCorrelation(
                List.of(k + 1, j + 1),
                byBin(bin -> products[bin][j][k] / Math.sqrt(products[bin][j][j] * products[bin][k][k])));
    }

    private double[] byBin(IntToDoubleFunction value) {
        return IntStream.range(0, rows.length)
                .mapToDouble(bin -> rows[bin] < FEWEST_ROWS ? Double.NaN : value.applyAsDouble(bin))
                .toArray();
    }
}

package org.isotherm.core.screening;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * Each output's robust centre and scale along the first confounder, so that a value is judged at its own temperature and
 * frost is no outlier. The range is cut into bins. In each, the centre is a resistant line through the medians of the
 * bin's two halves, and the scale is the median absolute deviation from it, scaled to a normal standard deviation.
 *
 * @param edges the values at which the second and each later bin begin
 * @param lines for each output and bin: the centre at {@code origins}, the slope and the scale
 */
public record OutlierScreen(double[] edges, double[] origins, double[][][] lines) implements Serializable {
    /** In robust standard deviations. Healthy records of real structures reach about 8. */
    static final double THRESHOLD = 15;

    private static final int MOST_BINS = 32;
    private static final int FEWEST_ROWS = 25;
    private static final int MOST_ROWS = 200;
    private static final double NORMAL_MAD = 0.6745;

    /** No scale is less than this share of the output's own, since a line misses a bend by about that much. */
    private static final double LEAST_SHARE = 0.01;

    /** From a sample of the rows. With too few, nothing is an outlier. */
    public static OutlierScreen of(RowBatch sample) {
        double[] z = sample.confounders()[0];
        List<int[]> bins = bins(z, sample.size());
        double[] origins =
                bins.stream().mapToDouble(rows -> z[rows[rows.length / 2]]).toArray();
        List<double[][]> lines =
                Parallel.map(sample.outputs().length, j -> lines(z, sample.outputs()[j], bins, origins));
        return new OutlierScreen(
                bins.stream().skip(1).mapToDouble(rows -> z[rows[0]]).toArray(),
                origins,
                lines.toArray(double[][][]::new));
    }

    /** The rows without an outlier. */
    public RowBatch passing(RowBatch rows) {
        return rows.filter(i -> {
            double z = rows.confounders()[0][i];
            int bin = binOf(z);
            boolean passes = true;
            for (int j = 0; j < lines.length; j++) {
                passes &= !(size(j, bin, z, rows.outputs()[j][i]) > THRESHOLD);
            }
            return passes;
        });
    }

    /** Whether an output scatters far more at some node than the screen allows for, as a gross outlier makes it. */
    public boolean doubts(NodeSums sums) {
        int d = sums.lattice().dimensions();
        for (Moments node : sums.nodes()) {
            int bin = binOf(node.mean()[0]);
            for (int j = 0; j < lines.length; j++) {
                double scatter = Math.sqrt(node.product(d + j, d + j) / node.weight()) / lines[j][bin][2];
                if (size(j, bin, node.mean()[0], node.mean()[d + j]) + scatter > THRESHOLD / 3) {
                    return true;
                }
            }
        }
        return false;
    }

    private int binOf(double z) {
        return binOf(z, edges.length / 2);
    }

    /** Walks from a bin, since a row mostly lies in that of the row before. */
    int binOf(double z, int bin) {
        while (bin > 0 && z < edges[bin - 1]) {
            bin--;
        }
        while (bin < edges.length && z >= edges[bin]) {
            bin++;
        }
        return bin;
    }

    /** A value's distance from its centre, in robust standard deviations. */
    private double size(int output, int bin, double z, double value) {
        double[] line = lines[output][bin];
        return Math.abs(value - line[0] - line[1] * (z - origins[bin])) / line[2];
    }

    /** Equally wide bins, joined until each has enough rows and thinned where it has many; rows ascend in z. */
    private static List<int[]> bins(double[] z, int size) {
        var range = Arrays.stream(z, 0, size).summaryStatistics();
        List<IntStream.Builder> members =
                Stream.generate(IntStream::builder).limit(MOST_BINS).toList();
        for (int i = 0; i < size; i++) {
            double share = (z[i] - range.getMin()) / (range.getMax() - range.getMin());
            members.get(Math.min(MOST_BINS - 1, (int) (share * MOST_BINS))).add(i);
        }
        List<int[]> bins = new ArrayList<>();
        IntStream.Builder open = IntStream.builder();
        int waiting = 0;
        int left = size;
        for (IntStream.Builder member : members) {
            int[] rows = member.build().toArray();
            int kept = Math.min(rows.length, MOST_ROWS);
            for (int i = 0; i < kept; i++) {
                open.add(rows[(int) ((long) i * rows.length / kept)]);
            }
            waiting += kept;
            left -= rows.length;
            if (waiting > 0 && (left == 0 || (waiting >= FEWEST_ROWS && left >= FEWEST_ROWS))) {
                bins.add(open.build()
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> z[i]))
                        .mapToInt(i -> i)
                        .toArray());
                open = IntStream.builder();
                waiting = 0;
            }
        }
        return bins;
    }

    private static double[][] lines(double[] z, double[] values, List<int[]> bins, double[] origins) {
        double[][] lines = new double[bins.size()][];
        Arrays.setAll(
                lines, b -> line(Vectors.select(z, bins.get(b)), Vectors.select(values, bins.get(b)), origins[b]));
        double[] scales = Arrays.stream(lines).mapToDouble(line -> line[2]).toArray();
        double[] all = bins.stream()
                .flatMapToInt(Arrays::stream)
                .mapToDouble(i -> values[i])
                .sorted()
                .toArray();
        double least = Math.max(Vectors.median(scales), leastScale(all));
        for (int b = 0; b < lines.length; b++) {
            // A few rows may lie close together by chance.
            lines[b][2] = Math.max(
                    least,
                    Arrays.stream(scales, Math.max(0, b - 1), Math.min(scales.length, b + 2))
                            .max()
                            .orElseThrow());
        }
        return lines;
    }

    private static double[] line(double[] z, double[] values, double origin) {
        int half = Math.max(1, z.length / 2);
        double run = z[z.length - 1 - half / 2] - z[half / 2];
        double rise = Vectors.median(Arrays.copyOfRange(values, z.length - half, z.length))
                - Vectors.median(Arrays.copyOf(values, half));
        // Rows that crowd at one value show no slope for the rest of the bin.
        double slope = run > (z[z.length - 1] - z[0]) / 20 ? rise / run : 0;
        Arrays.setAll(values, i -> values[i] - slope * (z[i] - origin));
        double centre = Vectors.median(values);
        Arrays.setAll(values, i -> Math.abs(values[i] - centre));
        return new double[] {centre, slope, Vectors.median(values) / NORMAL_MAD};
    }

    /** A share of the output's spread, or half the step of a coarse gauge. Infinite for next to no values. */
    private static double leastScale(double[] sorted) {
        int n = sorted.length;
        double spread = sorted[3 * n / 4] - sorted[n / 4];
        spread = spread > 0 ? spread : sorted[n - 1 - n / 100] - sorted[n / 100];
        double step = spread;
        for (int i = 1; i < n; i++) {
            step = sorted[i] > sorted[i - 1] ? Math.min(step, sorted[i] - sorted[i - 1]) : step;
        }
        return n < FEWEST_ROWS || spread == 0 ? Double.POSITIVE_INFINITY : Math.max(LEAST_SHARE * spread, step / 2);
    }
}

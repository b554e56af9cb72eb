package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.surface.DayWeights.Cluster;
import org.isotherm.core.surface.DayWeights.Day;

/**
 * Reduces a sample of rows to the clusters of {@link DayWeights}. A cluster is one day's rows in one cell of a grid,
 * which is as fine as the number of clusters allows. A long record keeps every day that visits a rarely visited cell,
 * since only there can days run short, and lets one of the other days stand for several.
 */
final class DayClustering {
    private static final int MAX_CLUSTERS = 4096;
    private static final int MAX_DAYS = 1024;

    /** The most cells along a confounder, which makes a cell as wide as the narrowest candidate bandwidth. */
    private static final int FINEST = 128;

    /** For one, two and three confounders: the cells along each in which visits are counted. */
    private static final int[] VISIT_CELLS = {64, 16, 8};

    private final double[][] confounders;
    /** Each confounder's values as shares of its range. */
    private final double[][] shares;

    private final List<DayRows> all = new ArrayList<>();

    /** The rows from {@code from} up to {@code to}, standing for {@code count} days. */
    private record DayRows(int from, int to, double count) {}

    DayClustering(long[] day, double[][] confounders, int rows) {
        this.confounders = confounders;
        shares = new double[confounders.length][rows];
        for (int c = 0; c < shares.length; c++) {
            double[] column = confounders[c];
            DoubleSummaryStatistics range = Arrays.stream(column, 0, rows).summaryStatistics();
            double width = range.getMax() - range.getMin();
            Arrays.setAll(shares[c], row -> width > 0 ? (column[row] - range.getMin()) / width : 0);
        }
        int from = 0;
        for (int row = 1; row <= rows; row++) {
            if (row == rows || day[row] != day[from]) {
                all.add(new DayRows(from, row, 1));
                from = row;
            }
        }
    }

    List<Day> days() {
        List<DayRows> kept = all.size() > MAX_DAYS ? thinned() : all;
        int cells = FINEST;
        while (tooManyClusters(kept, cells)) {
            cells = cells * 3 / 4;
        }
        List<Day> days = new ArrayList<>();
        for (DayRows day : kept) {
            days.add(new Day(day.count(), clusters(day, cells)));
        }
        return days;
    }

    /** A systematic sample along the first confounder, in which a day's chance falls with its cells' visits. */
    private List<DayRows> thinned() {
        double[] means = all.stream()
                .mapToDouble(day -> Vectors.sum(shares[0], day.from(), day.to()) / (day.to() - day.from()))
                .toArray();
        List<DayRows> ordered = IntStream.range(0, means.length)
                .boxed()
                .sorted(Comparator.comparingDouble(day -> means[day]))
                .map(all::get)
                .toList();
        double[] visits = fewestVisits(ordered);
        double enough = ordered.size();
        while (expectedDays(visits, enough) > MAX_DAYS) {
            enough *= 0.9;
        }
        List<DayRows> kept = new ArrayList<>();
        double due = 0.5;
        for (int i = 0; i < visits.length; i++) {
            double count = Math.max(1, visits[i] / enough);
            due += 1 / count;
            if (due >= 1) {
                due--;
                kept.add(new DayRows(ordered.get(i).from(), ordered.get(i).to(), count));
            }
        }
        return kept;
    }

    private static double expectedDays(double[] visits, double enough) {
        return Arrays.stream(visits).map(count -> Math.min(1, enough / count)).sum();
    }

    /** For each day, the number of days that visit the rarest of its cells. */
    private double[] fewestVisits(List<DayRows> days) {
        int cells = VISIT_CELLS[shares.length - 1];
        List<long[]> visited =
                days.stream().map(day -> cellsOf(day, cells).sortedKeys()).toList();
        int[] visits = new int[(int) Math.pow(cells, shares.length)];
        visited.forEach(keys -> Arrays.stream(keys).forEach(key -> visits[(int) key]++));
        return visited.stream()
                .mapToDouble(keys ->
                        Arrays.stream(keys).map(key -> visits[(int) key]).min().orElseThrow())
                .toArray();
    }

    private boolean tooManyClusters(List<DayRows> days, int cells) {
        int clusters = 0;
        for (int day = 0; day < days.size() && clusters <= MAX_CLUSTERS; day++) {
            clusters += cellsOf(days.get(day), cells).size();
        }
        return clusters > MAX_CLUSTERS;
    }

    private KeyIndex cellsOf(DayRows day, int cells) {
        KeyIndex index = new KeyIndex();
        for (int row = day.from(); row < day.to(); row++) {
            index.add(cell(row, cells));
        }
        return index;
    }

    private long cell(int row, int cells) {
        long key = 0;
        for (double[] share : shares) {
            key = key * cells + Math.min(cells - 1, (int) (share[row] * cells));
        }
        return key;
    }

    /** Welford's running mean and sum of squares for each cell. */
    private List<Cluster> clusters(DayRows day, int cells) {
        int d = confounders.length;
        KeyIndex index = cellsOf(day, cells);
        double[] rows = new double[index.size()];
        double[][] centres = new double[rows.length][d];
        double[][] squares = new double[rows.length][d];
        for (int row = day.from(); row < day.to(); row++) {
            int i = index.add(cell(row, cells));
            rows[i]++;
            for (int c = 0; c < d; c++) {
                double step = confounders[c][row] - centres[i][c];
                centres[i][c] += step / rows[i];
                squares[i][c] += step * (confounders[c][row] - centres[i][c]);
            }
        }
        return IntStream.range(0, rows.length)
                .mapToObj(i -> new Cluster(
                        rows[i],
                        centres[i],
                        Arrays.stream(squares[i])
                                .map(sum -> Math.sqrt(Math.max(0, sum) / rows[i]))
                                .toArray()))
                .toList();
    }
}

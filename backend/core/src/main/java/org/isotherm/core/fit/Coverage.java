package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.surface.Probe;
import org.isotherm.core.surface.Surface;

/**
 * Where the reference rows are too few for the covariance's bandwidth, judged at points spread over the rows.
 *
 * @param thinShare the share of the rows that lie in thin stretches
 * @param repairedShare the share of the rows at which a pairwise estimate is repaired
 * @param widestHole the longest stretch of the first confounder without rows, whatever the bandwidths
 */
record Coverage(List<Report.Thin> thin, double thinShare, double repairedShare, Range widestHole) {
    private static final int BANDS = 200;

    /** With several confounders a band of the first is a whole slab, in which this many points are looked at. */
    private static final int POINTS_PER_BAND = 4;

    static Coverage of(Surface surface, NodeSums sums, FitSettings settings, Runnable checkpoint) {
        Moments total = sums.total();
        Range range = new Range(total.least()[0], total.greatest()[0]);
        Map<Integer, List<Moments>> bands = sums.nodes().stream()
                .collect(Collectors.groupingBy(
                        node -> Math.max(
                                0, Math.min(BANDS - 1, (int) ((node.mean()[0] - range.min()) / range.width() * BANDS))),
                        TreeMap::new,
                        Collectors.toList()));
        boolean pairwise = settings.covariance().method() == CovarianceSettings.Method.PAIRWISE;
        int points = settings.confounders().size() == 1 ? 1 : POINTS_PER_BAND;
        Probe probe = surface.probe();
        List<Report.Thin> stretches = new ArrayList<>();
        double thinShare = 0;
        double repairedShare = 0;
        boolean continues = false;
        for (List<Moments> band : bands.values()) {
            checkpoint.run();
            double weight = band.stream().mapToDouble(Moments::weight).sum();
            int thin = 0;
            for (int i = 0; i < points; i++) {
                double[] z = nodeAt(band, weight * (i + 0.5) / points).confounderMean();
                thin += surface.thin(z) ? 1 : 0;
                if (pairwise) {
                    probe.moveTo(z);
                    repairedShare += probe.repaired() ? weight / points / total.weight() : 0;
                }
            }
            thinShare += weight * thin / points / total.weight();
            if (2 * thin > points) {
                extend(stretches, band, continues);
            }
            continues = 2 * thin > points;
        }
        surface.gaps().stream()
                .sorted(Comparator.comparingDouble(gap -> -gap.width()))
                .limit(BANDS)
                .forEach(gap -> stretches.add(new Report.Thin(gap.min(), gap.max(), true)));
        stretches.sort(Comparator.comparingDouble(Report.Thin::from));
        return new Coverage(List.copyOf(stretches), thinShare, repairedShare, widestHole(sums));
    }

    private static Range widestHole(NodeSums sums) {
        double reached = sums.total().least()[0];
        Range widest = new Range(reached, reached);
        List<Moments> ascending = sums.nodes().stream()
                .sorted(Comparator.comparingDouble(node -> node.least()[0]))
                .toList();
        for (Moments node : ascending) {
            if (node.least()[0] - reached > widest.width()) {
                widest = new Range(reached, node.least()[0]);
            }
            reached = Math.max(reached, node.greatest()[0]);
        }
        return widest;
    }

    private static Moments nodeAt(List<Moments> band, double weight) {
        double passed = 0;
        for (Moments node : band) {
            passed += node.weight();
            if (passed >= weight) {
                return node;
            }
        }
        return band.get(band.size() - 1);
    }

    private static void extend(List<Report.Thin> stretches, List<Moments> band, boolean continues) {
        double from = continues
                ? stretches.remove(stretches.size() - 1).from()
                : band.stream().mapToDouble(node -> node.least()[0]).min().orElseThrow();
        stretches.add(new Report.Thin(
                from,
                band.stream().mapToDouble(node -> node.greatest()[0]).max().orElseThrow(),
                false));
    }
}

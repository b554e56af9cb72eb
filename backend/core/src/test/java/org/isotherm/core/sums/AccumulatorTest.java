package org.isotherm.core.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.reference.LocalRunner;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccumulatorTest {
    /** Several batches of them, with days of 24 rows dealt into folds, rows left out, and rows right on a node. */
    private final Sample sample = Sample.of(1, 120_000, 7);

    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "1, 700", "2, 90"})
    void eachNodeOfEachFoldHasItsRowsAndNoOthers(int d, int plateau) {
        Sample.set(sample.z()[0], i -> i % 7 == 0 ? Math.rint(sample.z()[0][i]) : sample.z()[0][i]);
        // Plateaus end after the first batches, so that nodes get rows in both ways.
        Sample.set(sample.z()[0], i -> sample.z()[0][i < 100_000 ? i - i % plateau : i]);
        Sample.set(sample.z()[1], i -> sample.z()[1][i < 100_000 ? i - i % (plateau + plateau / 3) : i]);
        Sample.set(sample.x()[6], i -> i % 997 == 5 ? Double.NaN : sample.x()[6][i]);
        Lattice lattice = d == 1
                ? new Lattice(new double[] {-100}, new double[] {0.5})
                : new Lattice(new double[] {-100, -100}, new double[] {1, 4});
        PassRunner runner = new LocalRunner(sample.source().inBlocksOf(9999));
        ReferenceRows rows = ReferenceRows.of(
                RowRanges.of(0, sample.rows()),
                sample.paper()
                        .withConfounders(
                                List.of(Confounder.of("T"), Confounder.of("U")).subList(0, d)),
                Collections.nCopies(d, new Range(-100, 100)));
        Partition folds = sample.tuningBlocks(rows).folds(3, 1);
        List<NodeSums> sums = runner.run(rows, new SumsPass(lattice, 7, folds), Progress.NONE, "")
                .value();

        for (int fold = 0; fold < 3; fold++) {
            Map<Long, double[]> direct = direct(lattice, folds, fold);
            assertThat(sums.get(fold).size()).isEqualTo(direct.size());
            for (int i = 0; i < direct.size(); i++) {
                Moments node = sums.get(fold).nodes().get(i);
                double[] expected = direct.get(sums.get(fold).key(i));
                double product = node.product(d + 6, d + 2) + node.weight() * node.mean()[d + 6] * node.mean()[d + 2];
                assertThat(node.weight()).isCloseTo(expected[0], withinPercentage(1e-9));
                assertThat(product).isCloseTo(expected[1], withinPercentage(1e-9));
                double mixed = node.product(d + 2, 0) + node.weight() * node.mean()[d + 2] * node.mean()[0];
                assertThat(mixed).isCloseTo(expected[3], within(1e-9 * node.weight()));
                assertThat(node.least()[0]).isEqualTo(expected[2]);
            }
        }
    }

    /** For each node: the weight, the weighted sum of one product, the least temperature, and a product with that. */
    private Map<Long, double[]> direct(Lattice lattice, Partition folds, int fold) {
        Map<Long, double[]> nodes = new HashMap<>();
        for (int row = 0; row < sample.rows(); row++) {
            boolean counts = folds.groupOf(row) == fold && !Double.isNaN(sample.x()[6][row]);
            for (int corner = 0; counts && corner < 1 << lattice.dimensions(); corner++) {
                long key = 0;
                double weight = 1;
                for (int c = 0; c < lattice.dimensions(); c++) {
                    double position = lattice.position(c, sample.z()[c][row]);
                    long index = (long) position + (corner >> c & 1);
                    key += index * lattice.stride(c);
                    weight *= 1 - Math.abs(position - index);
                }
                if (weight > 0) {
                    double[] node = nodes.computeIfAbsent(key, unused -> new double[] {0, 0, Double.MAX_VALUE, 0});
                    node[0] += weight;
                    node[1] += weight * sample.x()[6][row] * sample.x()[2][row];
                    node[2] = Math.min(node[2], sample.z()[0][row]);
                    node[3] += weight * sample.x()[2][row] * sample.z()[0][row];
                }
            }
        }
        return nodes;
    }
}

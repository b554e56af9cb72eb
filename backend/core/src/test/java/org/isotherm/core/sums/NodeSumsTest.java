package org.isotherm.core.sums;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.surface.Surface;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

class NodeSumsTest {
    private final Sample sample = Sample.of(1, 2000, 3);

    private NodeSums sums(int from, int to) {
        Accumulator sums = new Accumulator(new Lattice(new double[] {-50}, new double[] {0.025}), 3, Partition.WHOLE);
        ReferenceRows.of(sample.source(), RowRanges.of(from, to), sample.paper(), List.of(new Range(-50, 50)))
                .forEach(false, Progress.NONE, "", sums::add);
        return sums.finish().get(0);
    }

    @Test
    void partsSummedElsewhereAndSentAsBytesGiveTheEstimatesOfTheWhole() {
        NodeSums merged = NodeSums.merge(Stream.of(sums(0, 700), sums(700, 2000))
                .map(part -> NodeSums.fromBytes(part.toBytes()))
                .toList());
        assertThat(merged.total().weight()).isCloseTo(2000, within(1e-9));
        Normal actual = Surface.fit(merged, sample.paper(), () -> {}).probe().moveTo(new double[] {4});
        Normal expected =
                Surface.fit(sums(0, 2000), sample.paper(), () -> {}).probe().moveTo(new double[] {4});
        assertThat(actual.mean()).containsExactly(expected.mean(), within(1e-12));
        assertThat(actual.factor()).containsExactly(expected.factor(), within(1e-12));
    }

    @Test
    void sumsCutShortAreRefused() {
        byte[] bytes = sums(0, 100).toBytes();
        assertThatThrownBy(() -> NodeSums.fromBytes(Arrays.copyOf(bytes, bytes.length - 8)))
                .isInstanceOf(UnusableInputException.class);
    }
}

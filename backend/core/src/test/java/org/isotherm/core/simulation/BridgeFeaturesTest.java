package org.isotherm.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.simulation.SimulatedBridge.Feature;
import org.junit.jupiter.api.Test;

/** Each feature of the simulated bridge, as its difference from the plain bridge of the same seed. */
class BridgeFeaturesTest {
    private static final int YEAR = 365 * 24;
    private static final int F2 = 1;
    private static final int STRUCTURE = 4;
    private static final double[][] PLAIN = columns(Set.of());

    private static double[][] columns(Set<Feature> features) {
        RowSource source = SimulatedBridge.of(1, features).source();
        double[][] columns = new double[source.channels().size()][(int) source.rows()];
        for (int block = 0, from = 0; from < source.rows(); block++) {
            var rows = source.read(block, source.channels(), false);
            for (int c = 0; c < columns.length; c++) {
                System.arraycopy(rows.columns()[c], 0, columns[c], from, rows.rows());
            }
            from += rows.rows();
        }
        return columns;
    }

    /** In percent for a frequency, and in kelvins for a temperature. */
    private static double[] change(Feature feature, int channel) {
        double[] with = columns(Set.of(feature))[channel];
        double[] plain = PLAIN[channel];
        return IntStream.range(0, with.length)
                .mapToDouble(row -> (with[row] - plain[row]) * (channel < STRUCTURE ? 100 / plain[row] : 1))
                .toArray();
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }

    @Test
    void thePlainBridgeIsThatOfTheFirstRelease() {
        assertThat(Arrays.deepHashCode(PLAIN)).isEqualTo(-474412073);
    }

    @Test
    void heatFlowMovesTheFrequenciesAboutAsMuchAsTheyScatter() {
        SimulatedBridge bridge = SimulatedBridge.of(1, Set.of(Feature.THERMAL_LAG));
        assertThat(bridge.thermometers()).containsExactly("T_structure", "T_air", "T_top", "T_bottom");
        for (int mode = 0; mode < STRUCTURE; mode++) {
            assertThat(rootMeanSquare(change(Feature.THERMAL_LAG, mode))).isBetween(0.1, 0.6);
        }
        assertThat(change(Feature.THERMAL_LAG, STRUCTURE)).containsOnly(0);
        double[][] columns = columns(Set.of(Feature.THERMAL_LAG));
        double[] summerGradient = new double[24];
        for (int row = 150 * 24; row < 240 * 24; row++) {
            summerGradient[row % 24] += (columns[6][row] - columns[7][row]) / 90;
        }
        assertThat(summerGradient[14]).isBetween(6.0, 15.0);
        assertThat(summerGradient[4]).isNegative();
    }

    @Test
    void creepSlowsDown() {
        double[] change = change(Feature.CREEP, F2);
        assertThat(change[0]).isZero();
        assertThat(change[YEAR]).isCloseTo(-0.8 * Math.log(2), within(1e-3));
        assertThat(change[2 * YEAR - 1]).isCloseTo(-0.8 * Math.log(3), within(1e-3));
    }

    @Test
    void sensorsWanderOverWeeksAndNotOverHours() {
        for (int channel : new int[] {F2, STRUCTURE}) {
            double[] change = change(Feature.WANDERING_SENSORS, channel);
            double[] steps = IntStream.range(1, change.length)
                    .mapToDouble(row -> change[row] - change[row - 1])
                    .toArray();
            assertThat(rootMeanSquare(change)).isBetween(0.1, 0.3);
            assertThat(rootMeanSquare(steps)).isLessThan(0.1 * rootMeanSquare(change));
        }
    }

    @Test
    void spikesAreRareAndGross() {
        assertThat(Arrays.stream(change(Feature.SPIKES, F2)).map(Math::abs).filter(size -> size > 0))
                .hasSizeBetween(2, 20)
                .allMatch(size -> size > 4.5 && size < 21);
        assertThat(Arrays.stream(change(Feature.SPIKES, STRUCTURE))
                        .map(Math::abs)
                        .filter(size -> size > 0))
                .hasSizeBetween(2, 20)
                .allMatch(size -> size > 9.9 && size < 40.1);
    }

    @Test
    void growingDamageReachesItsSizeAfterFourWeeks() {
        double[] change = change(Feature.GROWING_DAMAGE, F2);
        int start = SimulatedBridge.rowAt(SimulatedBridge.DAMAGE_START);
        assertThat(Arrays.copyOf(change, start)).containsOnly(0);
        assertThat(change[start]).isCloseTo(1.2, within(0.02));
        assertThat(change[start + 14 * 24]).isCloseTo(0.6, within(0.02));
        assertThat(Arrays.copyOfRange(change, start + 28 * 24, change.length)).containsOnly(0);
    }

    @Test
    void featuresAddUp() {
        double[] all = columns(EnumSet.allOf(Feature.class))[STRUCTURE];
        double[] expected = PLAIN[STRUCTURE].clone();
        Vectors.add(expected, 1, change(Feature.WANDERING_SENSORS, STRUCTURE));
        Vectors.add(expected, 1, change(Feature.SPIKES, STRUCTURE));
        assertThat(IntStream.range(0, all.length).mapToDouble(row -> Math.abs(all[row] - expected[row])))
                .allMatch(error -> error < 0.021);
    }
}

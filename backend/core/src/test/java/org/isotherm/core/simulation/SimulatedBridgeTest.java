package org.isotherm.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.isotherm.core.fit.Fitter;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;
import org.junit.jupiter.api.Test;

class SimulatedBridgeTest {
    private static final FitSettings DEFAULTS = FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER);
    private static final int SEEDS = 10;

    @Test
    void aSeedFixesTheRows() {
        assertThat(firstBlock(1)).isDeepEqualTo(firstBlock(1));
        assertThat(firstBlock(1)[0]).isNotEqualTo(firstBlock(2)[0]);
        assertThat(SimulatedBridge.of(1).source().rows()).isEqualTo(2 * 365 * 24);
    }

    @Test
    void winterIsStifferNoisierAndMoreCorrelated() {
        Model model = fit(SimulatedBridge.of(1).source());
        var cold = model.estimate(-2);
        var warm = model.estimate(15);
        assertThat(cold.mean()[1]).isGreaterThan(1.02 * warm.mean()[1]);
        assertThat(cold.covariance()[1][1]).isGreaterThan(2 * warm.covariance()[1][1]);
        assertThat(cold.correlation()[0][1]).isGreaterThan(warm.correlation()[0][1] + 0.25);
    }

    @Test
    void defaultsFittedOnTheFirstYearKeepTheirFalseAlarmRateInTheSecond() {
        double healthy = 0;
        double cold = 0;
        double damaged = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            RowSource bridge = SimulatedBridge.of(seed).source();
            Model model = fit(bridge);
            healthy +=
                    alarmsBelow(Double.POSITIVE_INFINITY, model, bridge, SimulatedBridge.HEALTHY_SECOND_YEAR) / SEEDS;
            cold += alarmsBelow(2, model, bridge, SimulatedBridge.HEALTHY_SECOND_YEAR) / SEEDS;
            damaged += alarmsBelow(Double.POSITIVE_INFINITY, model, bridge, SimulatedBridge.DAMAGED) / SEEDS;
        }
        System.out.printf("Alarms: healthy %.4f, healthy below 2 °C %.4f, damaged %.4f%n", healthy, cold, damaged);
        assertThat(healthy).isBetween(0.003, 0.015);
        assertThat(cold).isLessThanOrEqualTo(0.025);
        assertThat(damaged).isGreaterThan(0.2);
    }

    private static Model fit(RowSource bridge) {
        return Fitter.fit(bridge, SimulatedBridge.FIRST_YEAR, DEFAULTS, Progress.NONE);
    }

    private static double alarmsBelow(double temperature, Model model, RowSource bridge, RowRanges rows) {
        double[] alarmsAndRows = new double[2];
        Scoring.score(model, bridge, rows, false, Progress.NONE, (firstRow, block, scores) -> {
            for (int row = 0; row < block.rows(); row++) {
                if (scores.at()[0][row] < temperature) {
                    alarmsAndRows[0] += scores.alarm(row) ? 1 : 0;
                    alarmsAndRows[1]++;
                }
            }
        });
        return alarmsAndRows[0] / alarmsAndRows[1];
    }

    private static double[][] firstBlock(long seed) {
        return SimulatedBridge.of(seed)
                .source()
                .read(0, SimulatedBridge.CHANNELS, false)
                .columns();
    }
}

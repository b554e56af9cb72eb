package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Map;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.numeric.ChiSquare;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.SimulatedBridge;
import org.junit.jupiter.api.Test;

class DetectionTest {
    private static final Agreement BRIDGE = Agreement.of(1);
    private static final Model MODEL = BRIDGE.model();

    /** The noncentralities for a power of 0.9 at the 1% level are those of scipy.stats.ncx2. */
    @Test
    void noncentralitiesMatchAReference() {
        assertThat(Math.pow(Sensitivity.distance(1, ChiSquare.limit(1, 0.01), 0.9), 2))
                .isCloseTo(14.879, within(0.01));
        assertThat(Math.pow(Sensitivity.distance(4, ChiSquare.limit(4, 0.01), 0.9), 2))
                .isCloseTo(20.737, within(0.01));
        assertThat(Math.pow(Sensitivity.distance(10, ChiSquare.limit(10, 0.01), 0.9), 2))
                .isCloseTo(26.982, within(0.01));
    }

    @Test
    void theWhatIfDetectsTheSmallestDetectableChangeAsOftenAsPromised() {
        assertThat(BRIDGE.detected(0.9, null, Agreement.WARM_BIN)).isCloseTo(0.9, within(0.05));
        assertThat(BRIDGE.detected(0.5, null, Agreement.WARM_BIN)).isCloseTo(0.5, within(0.08));
        assertThat(BRIDGE.detected(0.9, 0.1, Agreement.WARM_BIN)).isCloseTo(0.9, within(0.08));
    }

    @Test
    void winterHidesMore() {
        var shift = Sensitivity.detectable(MODEL, null, null, new double[][] {{-2}, {15}, {90}});
        double[] hertz = shift.outputs().get(1).shift();
        assertThat(hertz[0]).isGreaterThan(1.2 * hertz[1]);
        assertThat(shift.outputs().get(1).percent()[1])
                .isCloseTo(100 * hertz[1] / MODEL.estimate(15).mean()[1], within(1e-9));
        assertThat(shift.extrapolated()).containsExactly(false, false, true);
    }

    @Test
    void countsWhatAMonitorWouldSee() {
        Period summer = new Period(BRIDGE.healthy().source(), RowRanges.of(11_500, 12_500));
        Detection detection = new WhatIf(new Change(null, null, Map.of("f2", -0.5)), 1000, 0.2, null, null)
                .onNewRows(MODEL, summer, Progress.NONE);
        RowBlock block = summer.source().read(0, MODEL.channels(), false);
        Mewma chart = Mewma.of(MODEL, 0.2);
        Mewma.State state = Mewma.State.START;
        int alarms = 0;
        int exceedances = 0;
        for (int row = 11_500; row < 12_500; row++) {
            double[] values = Arithmetic.rowOf(block.columns(), 5, row);
            values[1] *= 0.995;
            Score score = MODEL.scorer().score(values);
            Mewma.Step step = chart.step(state, score);
            state = step.state();
            alarms += score.alarm() ? 1 : 0;
            exceedances += step.exceeded() ? 1 : 0;
        }
        assertThat(detection.hotelling().shareDetected()).isEqualTo(alarms / 1000.0);
        assertThat(detection.mewma().shareDetected()).isEqualTo(exceedances / 1000.0);
    }

    @Test
    void theMewmaFindsASmallChangeSoonerAndADriftTakesLongerThanAStep() {
        Detection step = onReference(new Change(Change.Onset.STEP, null, Map.of("f2", -0.6)));
        Detection drift = onReference(new Change(Change.Onset.DRIFT, null, Map.of("f2", -0.6)));
        assertThat(step.hotelling().falseAlarmRate()).isCloseTo(0.01, within(0.002));
        assertThat(step.mewma().falseAlarmRate()).isCloseTo(0.01, within(0.004));
        assertThat(step.mewma().shareDetected())
                .isGreaterThan(2 * step.hotelling().shareDetected());
        assertThat(step.mewma().medianDelay())
                .isEqualTo(Duration.ofHours(step.mewma().medianDelayRows()));
        assertThat(drift.mewma().medianDelayRows())
                .isGreaterThan(3 * step.mewma().medianDelayRows());
        assertThat(drift.mewma().detectedBy()).isSorted();
    }

    @Test
    void spreadsABoundedNumberOfTrialsOverALongPeriodAndHasNoMewmaForAChiSquareLimit() {
        Model model =
                Simulated.grid(1, 10, Shape::together).fit(Simulated.DEFAULTS.withLimit(LimitSettings.chiSquare(0.01)));
        Simulated many = Simulated.grid(2, 2000, Shape::together);
        Period period = new Period(many.source(), many.rows());
        WhatIf question = new WhatIf(new Change(null, Map.of("a", 1e300), null), null, null, null, null);
        Detection detection = question.onNewRows(model, period, Progress.NONE);
        assertThat(detection.rows()).isBetween(100_000L, 200_000L);
        assertThat(detection.hotelling().medianDelayRows()).isEqualTo(2);
        assertThat(detection.hotelling().medianDelay()).isNull();
        assertThat(detection.mewma()).isNull();
    }

    private static Detection onReference(Change change) {
        return new WhatIf(change, null, null, null, null)
                .onReferenceRows(
                        MODEL, new Period(BRIDGE.healthy().source(), SimulatedBridge.FIRST_YEAR), Progress.NONE);
    }
}

package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.isotherm.core.analysis.Detection.ChartResponse;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.SimulatedBridge;
import org.junit.jupiter.api.Test;

class AdaptiveWhatIfTest {
    private static final Agreement BRIDGE = Agreement.of(1);
    private static final Model MODEL = BRIDGE.model();
    private static final Period REFERENCE = new Period(BRIDGE.healthy().source(), SimulatedBridge.FIRST_YEAR);
    private static final Change STEP = new Change(null, null, Map.of("f2", -1.2));
    private static final Duration MEMORY = Duration.ofDays(9);

    private static WhatIf question(Change change, Integer horizon, ChartSettings chart) {
        return new WhatIf(change, horizon, null, 1, 1, chart);
    }

    @Test
    void countsWhatAMonitorWouldSee() {
        Period summer = new Period(BRIDGE.healthy().source(), RowRanges.of(11_500, 12_500));
        Detection detection =
                question(STEP, 1000, ChartSettings.adaptive(MEMORY)).onNewRows(MODEL, summer, Progress.NONE);
        RowBlock block = summer.source().read(0, MODEL.channels(), true);
        AdaptiveChart chart = AdaptiveChart.of(MODEL, MEMORY);
        AdaptiveChart.State state = AdaptiveChart.State.START;
        int exceedances = 0;
        int firstDrift = -1;
        for (int row = 11_500; row < 12_500; row++) {
            double[] values = Arithmetic.rowOf(block.columns(), 5, row);
            values[1] *= 0.988;
            AdaptiveChart.Step step =
                    chart.step(state, block.times()[row], MODEL.scorer().score(values));
            state = step.state();
            exceedances += step.statistic() > step.limit() ? 1 : 0;
            firstDrift = firstDrift < 0 && step.drifting() ? row - 11_500 : firstDrift;
        }
        assertThat(detection.memory()).isEqualTo(MEMORY);
        assertThat(detection.adaptive().limit()).isEqualTo(chart.limit());
        assertThat(detection.adaptive().shareDetected()).isPositive().isEqualTo(exceedances / 1000.0);
        assertThat(detection.adaptive().drift().medianDelayRows()).isPositive().isEqualTo(firstDrift);
    }

    @Test
    void aSlowChangeIsAbsorbedAndThenFoundAsDrift() {
        Change slow = new Change(Change.Onset.DRIFT, null, Map.of("f2", -2.0));
        Detection detection = new WhatIf(slow, 2000, null, 10, 12).onReferenceRows(MODEL, REFERENCE, Progress.NONE);
        ChartResponse adaptive = detection.adaptive();
        assertThat(adaptive.falseAlarmRate()).isBetween(0.005, 0.015);
        assertThat(adaptive.shareDetected())
                .isLessThan(0.2 * detection.hotelling().shareDetected());
        assertThat(adaptive.drift().trialsDetected()).isEqualTo(1).isGreaterThan(adaptive.trialsDetected());
        assertThat(adaptive.drift().trialsFalselyDetected()).isZero();
        assertThat(adaptive.drift().trialsDetectedByEither()).isEqualTo(1);
        assertThat(detection.hotelling().drift()).isNull();
    }

    @Test
    void aChartMayCarryTheLambdaButNotBesideAnother() {
        assertThat(question(STEP, 100, ChartSettings.mewma(0.3)).weight()).isEqualTo(0.3);
        assertThatThrownBy(() -> new WhatIf(STEP, null, 0.2, null, null, ChartSettings.mewma(0.3)).check(MODEL))
                .hasMessageContaining("not both");
    }

    @Test
    void aModelWithoutTheLimitHasNoResultAndRefusesToBeAskedForOne() {
        Simulated data = Simulated.hourly(1, 60, Simulated::stiffening, Shape::together, Simulated.Noise.REALISTIC);
        Model model = data.fit(Simulated.DEFAULTS.withLimit(LimitSettings.chiSquare(0.01)));
        Period all = new Period(data.source(), data.rows());
        Change change = new Change(null, Map.of("a", 3.0), null);
        Detection detection = question(change, null, null).onReferenceRows(model, all, Progress.NONE);
        assertThat(detection.adaptive()).isNull();
        assertThat(detection.memory()).isNull();
        assertThatThrownBy(() ->
                        question(change, null, ChartSettings.adaptive(null)).check(model, all))
                .hasMessageContaining("adaptive");
    }

    @Test
    void aFindingOfTheFirstReleaseReadsWithoutAnAdaptiveChart() throws IOException {
        try (InputStream stored = getClass().getResourceAsStream("/frozen-findings/0.1.0-what-if.json")) {
            Map<String, String> entry = Map.of("what-if", new String(stored.readAllBytes(), StandardCharsets.UTF_8));
            Finding<WhatIf, Detection> read =
                    Findings.of(new ModelFile(MODEL, "", entry)).whatIf();
            assertThat(read.settings().chart()).isNull();
            assertThat(read.result().mewma().detectedBy()).hasSize(4);
            assertThat(read.result().adaptive()).isNull();
        }
    }

    @Test
    void anAbsurdChangeIsDetectedAndItsFindingReadsBack() {
        WhatIf question = question(new Change(null, Map.of("f1", 1e300), null), 50, ChartSettings.adaptive(MEMORY));
        Detection detection = question.onReferenceRows(MODEL, REFERENCE, Progress.NONE);
        assertThat(detection.adaptive().shareDetected()).isEqualTo(1);
        Map<String, String> entry = FindingKind.WHAT_IF.entryOf(new Finding<>(Instant.EPOCH, "", question, detection));
        Finding<WhatIf, Detection> read =
                Findings.of(new ModelFile(MODEL, "", entry)).whatIf();
        assertThat(read.settings()).isEqualTo(question);
        assertThat(read.result())
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(detection);
        String damaged = entry.get("what-if").replace("\"trialsDetectedByEither\":1", "\"trialsDetectedByEither\":2");
        assertThatThrownBy(() -> Findings.of(new ModelFile(MODEL, "", Map.of("what-if", damaged))))
                .hasMessageContaining("probability");
    }
}

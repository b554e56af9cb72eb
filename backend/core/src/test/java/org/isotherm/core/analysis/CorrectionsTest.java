package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.isotherm.core.analysis.Comparison.CorrectedChart;
import org.isotherm.core.analysis.Comparison.Correction;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.SimulatedBridge;
import org.junit.jupiter.api.Test;

class CorrectionsTest {
    @Test
    void onlyTheFullCorrectionKeepsTheBridgesWinterQuiet() {
        var bridge = SimulatedBridge.of(1).source();
        Comparison comparison = Corrections.compare(
                FitSettings.of(SimulatedBridge.OUTPUTS, SimulatedBridge.CONFOUNDER),
                new Period(bridge, SimulatedBridge.FIRST_YEAR),
                new Period(bridge, SimulatedBridge.DAMAGED),
                2.0,
                Progress.NONE);
        CorrectedChart meanOnly = comparison.corrections().get(1);
        CorrectedChart full = comparison.corrections().get(2);
        assertThat(comparison.preferred()).isEqualTo(Correction.FULL);
        assertThat(full.heldOut().below().rate())
                .isLessThan(0.5 * meanOnly.heldOut().below().rate());
        assertThat(full.later().overall().rate()).isGreaterThan(0.2);
        assertThat(comparison.buckets()).hasSizeBetween(500, 605);
        assertThat(comparison.buckets())
                .allMatch(bucket -> bucket.reference() == bucket.time().isBefore(SimulatedBridge.FIRST_YEAR_END));
        assertThat(comparison.corrections()).allSatisfy(chart -> {
            assertThat(chart.heldOut().overall().rate()).isCloseTo(0.01, within(0.001));
            assertThat(chart.later().overall().rows()).isEqualTo(SimulatedBridge.DAMAGED.count());
            assertThat(Arrays.stream(chart.overTime().rows()).sum()).isEqualTo(8760 + 1440);
            assertThat(Arrays.stream(chart.againstConfounder().rows()).sum()).isEqualTo(8760);
            assertThat(chart.points()).hasSameSizeAs(comparison.points().at());
        });
    }

    @Test
    void saysWhenACorrectionDoesNotHelp() {
        Comparison constantCovariance = compare(
                Simulated.hourly(1, 365, Simulated::stiffening, Rejections::constant, Simulated.Noise.REALISTIC));
        assertThat(constantCovariance.preferred()).isEqualTo(Correction.MEAN);
        assertThat(constantCovariance.verdict()).contains("does not");
        Comparison noEffect = compare(Simulated.grid(1, 10, Rejections::constant));
        assertThat(noEffect.preferred()).isEqualTo(Correction.NONE);
        assertThat(noEffect.corrections().get(0).later()).isNull();
        assertThat(noEffect.buckets().get(0).time()).isNull();
    }

    @Test
    void comparisonAndWhatIfJudgeTheRowsThatCalibrationDidWhenTheConfounderOnlyRises() {
        Simulated noise = Simulated.hourly(1, 70, z -> 0, Rejections::constant, new Simulated.Noise(0, false));
        double[] rising = IntStream.range(0, noise.z().length)
                .mapToDouble(row -> row / 16.8)
                .toArray();
        Simulated data = new Simulated(noise.times(), noise.outputs(), rising);
        FitSettings narrow =
                Simulated.DEFAULTS.withMean(MeanSettings.localLinear(1)).withCovariance(CovarianceSettings.kernel(1));
        Model model = data.fit(narrow);
        assertThat(model.description().warnings()).extracting(Warning::code).contains("sorted-confounder");
        Report.HeldOut calibration = model.description().report().heldOut();

        Period all = new Period(data.source(), data.rows());
        Comparison.AlarmShare compared = Corrections.compare(narrow, all, all.following(), null, Progress.NONE)
                .corrections()
                .get(2)
                .heldOut()
                .overall();
        assertThat(compared.rows()).isEqualTo(calibration.rows());
        assertThat(compared.rate()).isCloseTo(calibration.falseAlarmRate(), within(1e-3));

        Detection detection = new WhatIf(new Change(null, Map.of("a", 20.0), null), 10, null, null, null)
                .onReferenceRows(model, all, Progress.NONE);
        assertThat(detection.rows()).isEqualTo(calibration.rows() / 10 * 10);
    }

    private static Comparison compare(Simulated data) {
        Period all = new Period(data.source(), data.rows());
        return Corrections.compare(Simulated.DEFAULTS, all, all.following(), null, Progress.NONE);
    }
}

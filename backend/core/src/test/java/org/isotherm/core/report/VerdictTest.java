package org.isotherm.core.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private static Verdict verdict(Model model) {
        return Verdict.of(model.description());
    }

    @Test
    void aSteadyYearIsSoundWithACalibratedLimitAndNeverWithTheChiSquareOne() {
        Sample year = Sample.of(1, 8800, 3);
        Verdict verdict = verdict(year.fit(year.defaults()));
        assertThat(verdict.level()).isEqualTo(Verdict.Level.SOUND);
        assertThat(verdict.falseAlarmRate()).isBetween(0.005, 0.015);
        assertThat(verdict.falseEpisodesPerYear()).isBetween(0.9, 2.1);
        assertThat(verdict.rule().quietFor()).isEqualTo(Duration.ofDays(1));
        assertThat(verdict(year.fit(year.paper())).level()).isEqualTo(Verdict.Level.LIMITED);
    }

    @Test
    void aFewWeeksAreTooShortForAnyLimitAndRankTheUncheckedOneLast() {
        Sample weeks = Sample.of(1, 1200, 3);
        Verdict calibrated = verdict(weeks.fit(weeks.defaults()));
        Verdict chiSquare = verdict(weeks.fit(weeks.paper()));
        assertThat(calibrated.level()).isEqualTo(Verdict.Level.LIMITED);
        assertThat(chiSquare.level()).isEqualTo(Verdict.Level.UNRELIABLE);
        assertThat(List.of(calibrated, chiSquare))
                .allMatch(verdict ->
                        verdict.reasons().stream().anyMatch(reason -> reason.contains("too short for its limit")));
    }

    @Test
    void creepIsLimitedWithTheAdaptiveChartAndUnreliableWhereThatCannotRun() {
        Sample creeping = Sample.of(1, 8800, 3);
        Sample.set(creeping.x()[0], i -> creeping.x()[0][i] + 3 * Math.pow(i / 8800.0, 8));
        Verdict timed = verdict(creeping.fit(creeping.defaults()));
        assertThat(timed.chart().type()).isEqualTo(ChartSettings.Type.ADAPTIVE);
        assertThat(timed.level()).isEqualTo(Verdict.Level.LIMITED);
        Sample.set(creeping.x()[1], i -> creeping.x()[1][i] + (i > 6000 ? 0.001 * (i - 6000) : 0));
        FitSettings weekly = creeping.defaults().withLimit(new LimitSettings(null, null, null, 168L));
        Verdict untimed = verdict(Fitter.fit(creeping.untimed(), RowRanges.of(0, 8800), weekly, Progress.NONE));
        assertThat(untimed.chart()).isEqualTo(ChartSettings.HOTELLING);
        assertThat(untimed.level()).isEqualTo(Verdict.Level.UNRELIABLE);
        assertThat(untimed.rule().quietFor()).isNull();
    }

    @Test
    void residualsThatComeInRunsGetALongerRule() {
        Sample sample = Sample.of(1, 8800, 3);
        int independent = verdict(sample.fit(sample.defaults())).rule().of();
        Random random = new Random(1);
        double[] noise = {0};
        Sample.set(sample.x()[0], i -> noise[0] = 0.95 * noise[0] + random.nextGaussian());
        assertThat(verdict(sample.fit(sample.defaults())).rule().of()).isGreaterThan(independent);
    }
}

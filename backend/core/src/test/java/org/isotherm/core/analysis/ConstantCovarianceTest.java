package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isotherm.core.analysis.CovarianceTest.PairTest;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.isotherm.core.simulation.Simulated.Noise;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantCovarianceTest {
    @ParameterizedTest
    @CsvSource({"0.8, true", "0.97, false"})
    void seldomRejectsAConstantCovarianceUnderAutocorrelatedNoise(double memory, boolean heavyTails) {
        Noise noise = new Noise(memory, heavyTails);
        assertThat(Rejections.share(
                        200, seed -> Simulated.hourly(seed, 60, Simulated::stiffening, Rejections::constant, noise)))
                .isBetween(0.01, 0.08);
    }

    @Test
    void namesThePairThatChanges() {
        CovarianceTest test = Rejections.test(Simulated.grid(1, 100, Shape.LOGISTIC::alone));
        assertThat(test.p()).isLessThan(0.01);
        assertThat(test.pairs())
                .hasSize(6)
                .allMatch(pair -> pair.adjustedP() >= pair.p() && pair.adjustedP() >= test.p());
        assertThat(test.pairs())
                .filteredOn(PairTest::rejected)
                .extracting(PairTest::outputs)
                .containsExactly(List.of("b", "c"));
        assertThat(test.verdict()).contains("depends on T", "1 of its 6");
    }

    @Test
    void findsTheStudysShapesInAYear() {
        assertThat(Rejections.share(
                        10,
                        seed -> Simulated.hourly(seed, 365, Simulated::stiffening, Shape::together, Noise.REALISTIC)))
                .isGreaterThanOrEqualTo(0.8);
    }
}

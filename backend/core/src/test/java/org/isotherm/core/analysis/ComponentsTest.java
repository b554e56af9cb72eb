package org.isotherm.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Welford;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.simulation.Shape;
import org.isotherm.core.simulation.Simulated;
import org.junit.jupiter.api.Test;

class ComponentsTest {
    private static final Simulated DATA =
            Simulated.hourly(1, 730, Simulated::stiffening, Shape::together, new Simulated.Noise(0, false));
    private static final Model MODEL = DATA.fit(Simulated.DEFAULTS);
    private static final double[] AT = {-1};
    private static final double[] ROW = {103, 101, 104};

    @Test
    void onlyConditionalScoresAreFreeOfTheConfounder() {
        PcaDiagnostics result =
                new ScoreCheck(null, null, null, 8).run(MODEL, DATA.source(), DATA.rows(), Progress.NONE);
        assertThat(result.rowsRead()).isEqualTo(DATA.z().length);
        assertThat(result.at().length).isBetween(1000, 1500);
        for (int bin = 1; bin < 7; bin++) {
            for (var component : result.conditional().components()) {
                assertThat(component.mean()[bin]).isCloseTo(0, within(0.1));
                assertThat(component.sd()[bin]).isCloseTo(1, within(0.1));
            }
            for (var pair : result.conditional().correlations()) {
                assertThat(pair.values()[bin]).isCloseTo(0, within(0.1));
            }
        }
        var first = result.ordinary().components().get(0);
        assertThat(Math.abs(first.mean()[1] - first.mean()[6])).isGreaterThan(1.5);
        assertThat(first.points()).hasSameSizeAs(result.at());
        assertThat(result.conditional().components().get(0).density()[20]).isCloseTo(0.395, within(0.03));
    }

    @Test
    void squaredScoresAddUpToTheDistance() {
        double[] scores = apply(new Transform(null, null, true, null, null), ROW);
        assertThat(Arithmetic.squares(scores))
                .isCloseTo(
                        MODEL.scorer().score(new double[] {103, 101, 104, -1}).d2(), within(1e-8));
    }

    @Test
    void normalisedOutputsHaveTheMeanAndSpreadOfTheirTargetEvenInTheFrost() {
        Welford frost = new Welford();
        Transformer.of(MODEL, new Transform(Transform.Type.NORMALISED, null, null, List.of(15.0), null))
                .apply(DATA.source(), DATA.rows(), Progress.NONE, (firstRow, original, values) -> {
                    for (int row = 0; row < values.rows(); row++) {
                        frost.add(original.columns()[3][row] < 0 ? values.columns()[1][row] : Double.NaN);
                    }
                });
        assertThat(frost.mean()).isCloseTo(Simulated.stiffening(15), within(0.1));
        assertThat(frost.deviation()).isCloseTo(1, within(0.1));
    }

    @Test
    void aReconstructionRunsFromTheRowItselfToTheMean() {
        assertThat(apply(reconstruction(0, null), ROW)).containsExactly(ROW, within(1e-9));
        assertThat(apply(reconstruction(3, null), ROW))
                .containsExactly(MODEL.estimate(AT).mean(), within(1e-9));
        assertThat(apply(reconstruction(3, List.of(15.0)), ROW))
                .containsExactly(MODEL.estimate(15).mean(), within(1e-9));
    }

    @Test
    void whatIsMissingStaysMissing() {
        double[] rebuilt = apply(reconstruction(1, null), new double[] {103, Double.NaN, 104});
        assertThat(Arrays.stream(rebuilt).mapToObj(Double::isNaN)).containsExactly(false, true, false);
        double[] unscored = Transformer.of(MODEL, reconstruction(1, null)).apply(new double[] {Double.NaN}, ROW);
        assertThat(Arrays.stream(unscored).boxed()).allMatch(value -> value.isNaN());
    }

    private static Transform reconstruction(int dropped, List<Double> at) {
        return new Transform(Transform.Type.RECONSTRUCTION, null, null, at, dropped);
    }

    private static double[] apply(Transform transform, double[] row) {
        return Transformer.of(MODEL, transform).apply(AT, row);
    }
}

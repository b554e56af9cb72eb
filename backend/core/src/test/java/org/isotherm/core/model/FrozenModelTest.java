package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.isotherm.core.analysis.Findings;
import org.isotherm.core.rows.Micros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files of simulated models in the format versions 1 and 2, and the scores that they gave then. Stored models must keep
 * their results, so neither the files nor these numbers are ever regenerated.
 */
class FrozenModelTest {
    @ParameterizedTest
    @CsvSource({
        "v1-default, 6.508858964358053, 3.110213807477037, 10.570312499999998",
        "v1-kernel, 5.994469189173262, 2.57453545857855, 9.210340371976182",
        "v1-bilinear, 5.535569522911891, 2.600198570074235, 9.210340371976182",
        "v1-constant, 2.730582060284548, 0.46202044829959943, 9.210340371976182",
        "v1-zero, 4.823951552210493, 2.0235260561992092, 9.210340371976182",
        "v1-three, 5.4051809503965655, 2.638460407869758, 9.210340371976182",
        "v1-spline-pairwise, 3.5429684412417126, 8.952750955924992, 9.210340371976182",
        "v1-two-lagged, 1.5144853563789438, 1.7291128315474167, 9.210340371976182"
    })
    void anOldFileGivesItsOldScores(String name, double first, double second, double limit) throws IOException {
        Model model = open(name);
        int channels = model.channels().size();
        Scorer scorer = model.scorer();
        assertThat(scorer.score(0, Arrays.copyOf(new double[] {0.6, 1.3, 5, 6, 5}, channels))
                        .d2())
                .isCloseTo(first, within(1e-10));
        assertThat(scorer.score(Micros.HOUR, Arrays.copyOf(new double[] {0.1, 0.9, 13.3, 11, 7}, channels))
                        .d2())
                .isCloseTo(second, within(1e-10));
        assertThat(model.limit(2)).isEqualTo(limit);
    }

    @Test
    void anOldFileGivesItsOldMewma() throws IOException {
        Model model = open("v1-default");
        Mewma chart = Mewma.of(model, 0.25);
        Mewma.Step first = chart.step(Mewma.State.START, model.scorer().score(new double[] {0.6, 1.3, 5}));
        Mewma.Step second = chart.step(first.state(), model.scorer().score(new double[] {0.1, 0.9, 13.3}));
        assertThat(second.statistic()).isCloseTo(0.052487375343961876, within(1e-10));
        assertThat(second.limit()).isCloseTo(12.237666688369305, within(1e-10));
    }

    /** Written and read by release 0.1.0. */
    @Test
    void aFileOfVersion2GivesItsOldScoresAndFindings() throws IOException {
        ModelFile file = read("v2-findings");
        assertThat(file.model().scorer().score(new double[] {2.96, 6.88, 5}).d2())
                .isCloseTo(2.381041718731306, within(1e-10));
        assertThat(file.model().limit(2)).isEqualTo(5.730468749999999);
        Findings found = Findings.of(file);
        assertThat(found.bands().result().means().get(0).upper()[2]).isEqualTo(2.9016550324337955);
        assertThat(found.covarianceTest().result().p()).isEqualTo(0.98);
        assertThat(found.whatIf().result().hotelling().shareDetected()).isEqualTo(0.5966101694915255);
        assertThat(found.ranking().result().first().get(0).gain()).isEqualTo(2.1133216241473045);
    }

    private Model open(String name) throws IOException {
        return read(name).model();
    }

    private ModelFile read(String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/frozen-models/" + name + ".isotherm")) {
            return ModelFile.read(in.readAllBytes());
        }
    }
}

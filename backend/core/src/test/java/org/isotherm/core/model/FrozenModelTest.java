package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.isotherm.core.rows.Micros;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Files of simulated models that format version 1 wrote, and the scores that they gave then. Stored models must keep
 * their results, so neither the files nor these numbers are ever regenerated.
 */
class FrozenModelTest {
    @ParameterizedTest
    @CsvSource({
        "v1-default, 6.508859427837321, 3.110204054406393, 10.570312499999998",
        "v1-spline-pairwise, 3.5429684412417126, 8.952750955924992, 9.210340371976182",
        "v1-two-lagged, 1.5144853563789438, 1.7291128315474167, 9.210340371976182"
    })
    void anOldFileGivesItsOldScores(String name, double first, double second, double limit) throws IOException {
        Model model;
        try (InputStream in = getClass().getResourceAsStream("/frozen-models/" + name + ".isotherm")) {
            model = ModelFile.read(in.readAllBytes()).model();
        }
        int channels = model.channels().size();
        Scorer scorer = model.scorer();
        assertThat(scorer.score(0, Arrays.copyOf(new double[] {0.6, 1.3, 5, 6}, channels))
                        .d2())
                .isCloseTo(first, within(1e-10));
        assertThat(scorer.score(Micros.HOUR, Arrays.copyOf(new double[] {0.1, 0.9, 13.3, 11}, channels))
                        .d2())
                .isCloseTo(second, within(1e-10));
        assertThat(model.limit(2)).isEqualTo(limit);
    }
}

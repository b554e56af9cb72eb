package org.isotherm.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A few runs of the {@link SimulationStudy}. */
class SimulationTest {
    private static final StudyRuns FEW_ROWS = StudyRuns.of(10, 7, StudyRuns.TUNED);
    private static final StudyRuns MANY_ROWS = StudyRuns.of(100, 7, StudyRuns.TUNED);

    @Test
    void errorFallsWithTheNumberOfRows() {
        for (Shape shape : Shape.values()) {
            assertThat(MANY_ROWS.error(shape)).as(shape.name()).isLessThan(0.75 * FEW_ROWS.error(shape));
        }
    }

    @Test
    void tuningPicksAWideKernelForTheConstantShapeAndANarrowOneForTheLogistic() {
        assertThat(MANY_ROWS.bandwidth(Shape.CONSTANT, 0.5)).isGreaterThan(5);
        assertThat(MANY_ROWS.bandwidth(Shape.LOGISTIC, 0.5)).isLessThan(1.5);
    }
}

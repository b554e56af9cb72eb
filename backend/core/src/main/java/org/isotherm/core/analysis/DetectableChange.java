package org.isotherm.core.analysis;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shift of one output alone that makes a row exceed the control limit with a chosen probability.
 *
 * @param lambda that of the MEWMA chart, which is taken to have settled on the shift; null for the Hotelling chart
 * @param at the points, each with a value for every confounder
 */
public record DetectableChange(
        double probability,
        @Nullable Double lambda,
        double limit,
        double[][] at,
        boolean[] extrapolated,
        List<DetectableShift> outputs) {

    /**
     * One output's shift at each point, up or down alike.
     *
     * @param shift in the output's unit
     * @param percent of the output's mean at that point; NaN where that is 0
     */
    public record DetectableShift(String output, double[] shift, double[] percent) {}
}

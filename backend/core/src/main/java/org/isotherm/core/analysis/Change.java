package org.isotherm.core.analysis;

import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * A change that is added to healthy rows.
 *
 * @param type a step by default
 * @param shifts by output, in its unit
 * @param percent by output, in percent of each row's value; in place of {@code shifts}
 */
public record Change(
        @Nullable Onset type,
        @Nullable Map<String, Double> shifts,
        @Nullable Map<String, Double> percent) {

    /** How a change comes about. */
    public enum Onset {
        /** In full from the first row on. */
        STEP,
        /** Evenly, to its full size at the last row of a trial. */
        DRIFT
    }

    /** The size for each of a model's outputs. */
    double[] sizes(Model model) {
        Map<String, Double> given = shifts != null ? shifts : percent;
        if (given == null || given.isEmpty() || (shifts != null && percent != null)) {
            throw new UnusableInputException("'change' needs either 'shifts' or 'percent', with at least one output.");
        }
        double[] sizes = new double[model.outputs().size()];
        given.forEach((output, size) -> {
            if (size == null || !Double.isFinite(size)) {
                throw new UnusableInputException("The change of '" + output + "' must be a finite number.");
            }
            sizes[Options.output(model, output)] = size;
        });
        return sizes;
    }

    /**
     * A row's outputs or residuals with the change, when the given share of a trial has passed.
     *
     * @param measured the row's outputs as they were measured, of which a percentage is taken
     */
    double[] addTo(double[] values, double[] measured, double[] sizes, double passed) {
        double share = type == Onset.DRIFT ? passed : 1;
        double[] changed = new double[values.length];
        for (int j = 0; j < changed.length; j++) {
            changed[j] = values[j] + share * sizes[j] * (percent == null ? 1 : measured[j] / 100);
        }
        return changed;
    }
}

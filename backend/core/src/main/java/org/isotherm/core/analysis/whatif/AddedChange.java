package org.isotherm.core.analysis.whatif;

import java.util.Map;
import org.isotherm.core.analysis.Change;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;

/** A {@link Change} with its size for each of a model's outputs. */
public record AddedChange(double[] sizes, boolean inPercent, boolean drifts) {
    /** Refuses a change that does not fit the model. */
    public static AddedChange of(Model model, Change change) {
        Map<String, Double> shifts = change.shifts();
        Map<String, Double> percent = change.percent();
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
        return new AddedChange(sizes, percent != null, change.type() == Change.Onset.DRIFT);
    }

    /**
     * A row's outputs or residuals with the change, when the given share of a trial has passed.
     *
     * @param measured the row's outputs as they were measured, of which a percentage is taken
     */
    double[] addTo(double[] values, double[] measured, double passed) {
        double share = drifts ? passed : 1;
        double[] changed = new double[values.length];
        for (int j = 0; j < changed.length; j++) {
            changed[j] = values[j] + share * sizes[j] * (inPercent ? measured[j] / 100 : 1);
        }
        return changed;
    }
}

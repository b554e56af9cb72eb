package org.isotherm.core.analysis.common;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** Gives an option its default, and refuses a value that is out of bounds by the option's name. */
public final class Options {
    private Options() {}

    public static int whole(String name, @Nullable Integer given, int otherwise, int least, int most) {
        if (given != null && (given < least || given > most)) {
            throw outside(name, given, least, most);
        }
        return given == null ? otherwise : given;
    }

    public static double number(String name, @Nullable Double given, double otherwise, double least, double most) {
        if (given != null && !(given >= least && given <= most)) {
            throw outside(name, given, least, most);
        }
        return given == null ? otherwise : given;
    }

    /** The index of the confounder that curves run along. */
    public static int along(Model model, @Nullable Integer given) {
        return whole("along", given, 0, 0, model.settings().confounders().size() - 1);
    }

    /** The index of one of a model's outputs. */
    public static int output(Model model, @Nullable String name) {
        int index = name == null ? -1 : model.outputs().indexOf(name);
        if (index < 0) {
            throw new UnusableInputException(
                    "The model has no output '" + name + "'. Its outputs are " + model.outputs() + ".");
        }
        return index;
    }

    /** Refuses a list that is empty, or holds null or a repeat. */
    public static void distinct(String name, List<?> values) {
        Set<Object> seen = new HashSet<>();
        for (Object value : values) {
            if (value == null || !seen.add(value)) {
                throw new UnusableInputException(
                        "'" + name + "' holds " + (value == null ? "null." : "'" + value + "' twice."));
            }
        }
        if (values.isEmpty()) {
            throw new UnusableInputException("'" + name + "' is empty.");
        }
    }

    /** A point with one finite value for each of the given number of confounders. */
    public static double[] point(String name, List<Double> values, int confounders) {
        if (values.size() != confounders || values.stream().anyMatch(v -> v == null || !Double.isFinite(v))) {
            throw new UnusableInputException(
                    "'" + name + "' needs " + confounders + (confounders == 1 ? " finite number" : " finite numbers")
                            + " for this model, not " + values + ".");
        }
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static UnusableInputException outside(String name, Number given, Number least, Number most) {
        return new UnusableInputException(
                "'" + name + "' must be from " + least + " to " + most + ", not " + given + ".");
    }
}

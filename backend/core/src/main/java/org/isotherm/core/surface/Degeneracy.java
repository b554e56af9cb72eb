package org.isotherm.core.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.reference.Spread;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.sums.Moments;

/** Finds outputs that cannot have a covariance, and names them. */
public final class Degeneracy {
    /** Well above rounding, and well below the 1e-5 that real, strongly correlated sensors leave unexplained. */
    private static final double DEPENDENT = 1e-12;

    private Degeneracy() {}

    /** Refuses constant outputs, and outputs that are linear combinations of others. */
    public static void checkOutputs(Moments total, List<String> names) {
        double[] products = total.outputProducts();
        double[] mean = total.outputMean();
        List<String> constant = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            double deviation = Math.sqrt(Math.abs(products[Triangle.index(j, j)]) / total.weight());
            if (!(deviation < 1e60)) {
                throw new UnusableInputException("The values of '" + names.get(j) + "' are too large to compute with.");
            }
            if (deviation <= Math.ulp(mean[j]) || deviation < 1e-100) {
                constant.add(names.get(j));
            }
        }
        if (!constant.isEmpty()) {
            throw new UnusableInputException((constant.size() == 1 ? "The output " : "The outputs ")
                    + quoted(constant)
                    + (constant.size() == 1
                            ? " is constant in the reference rows. Leave it out."
                            : " are constant in the reference rows. Leave them out."));
        }
        checkIndependent(products, names, "");
    }

    /** Refuses a confounder that has one value in the rows used, even if it has others in rows that were left out. */
    public static void checkConfounders(Moments total, List<Confounder> confounders) {
        for (int c = 0; c < confounders.size(); c++) {
            if (total.least()[c] == total.greatest()[c]) {
                throw Spread.constant(confounders.get(c).channel());
            }
        }
    }

    /** Refuses outputs of which the mean leaves nothing, or nothing of their own. */
    static void checkResiduals(double[] covariance, Moments total, List<String> names) {
        double[] products = total.outputProducts();
        for (int j = 0; j < names.size(); j++) {
            int diagonal = Triangle.index(j, j);
            if (!(covariance[diagonal] > 1e-16 * products[diagonal] / total.weight())) {
                throw new UnusableInputException("The mean explains the output '" + names.get(j)
                        + "' entirely, so it has no variance left. Leave it out, or widen the mean's bandwidth.");
            }
        }
        checkIndependent(covariance, names, " once the mean is removed");
    }

    /**
     * The covariance itself if it is positive definite, and otherwise one with a slightly raised diagonal. A fold may
     * lack all the rows in which an output varies, and that is no fault of the data as a whole.
     */
    public static double[] regular(double[] covariance, Moments all) {
        int p = all.outputMean().length;
        double[] products = all.outputProducts();
        double[] raised = covariance.clone();
        for (double share = 1e-8;
                share < 1e8 && Triangle.factor(raised, p, DEPENDENT, new double[raised.length]) >= 0;
                share *= 100) {
            for (int j = 0; j < p; j++) {
                int diagonal = Triangle.index(j, j);
                raised[diagonal] += share * (Math.abs(covariance[diagonal]) + products[diagonal] / all.weight());
            }
        }
        return raised;
    }

    private static void checkIndependent(double[] matrix, List<String> names, String when) {
        double[] factor = new double[matrix.length];
        int culprit = Triangle.factor(matrix, names.size(), DEPENDENT, factor);
        if (culprit < 0) {
            return;
        }
        double[] coefficients = Arrays.copyOfRange(factor, Triangle.size(culprit), Triangle.size(culprit) + culprit);
        Triangle.solveTransposed(factor, culprit, coefficients);
        double own = matrix[Triangle.index(culprit, culprit)];
        List<String> others = IntStream.range(0, culprit)
                .filter(k -> coefficients[k] * coefficients[k] * matrix[Triangle.index(k, k)] > 1e-10 * own)
                .mapToObj(names::get)
                .toList();
        throw new UnusableInputException("The output '" + names.get(culprit) + "' is a linear combination of "
                + quoted(others) + when + ", so their covariance is singular. Leave one of them out.");
    }

    private static String quoted(List<String> names) {
        return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    }
}

package org.isotherm.core.model;

import java.util.Arrays;
import java.util.function.Consumer;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Singular;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.UnusableInputException;

/**
 * The eigendecomposition of a covariance and the scores that it gives: Neumann et al. 2025, Eq. (6) and (7). A row is
 * an array that starts with the outputs; a missing one takes its expectation given the others, so a row's squared
 * scores always add up to its squared distance. An instance belongs to one thread.
 */
public final class PrincipalComponents {
    /** Beyond this ratio of the greatest singular value to the least, the least has few correct digits. */
    private static final double MAX_SPAN = 1e10;

    private final Normal normal;
    private final double[] scales;
    private final Singular singular;

    PrincipalComponents(Normal normal, double[] scales, Consumer<double[][]> orientation) {
        this.normal = normal;
        this.scales = scales.clone();
        singular = Singular.of(normal.factor(), scales);
        double[] values = singular.values();
        if (!(values[0] <= MAX_SPAN * values[values.length - 1])) {
            throw new UnusableInputException(
                    "The eigenvalues span more than 1e20, because the outputs' units differ so much. Use standardize=true.");
        }
        double[][] before = Arrays.stream(singular.left()).map(double[]::clone).toArray(double[][]::new);
        orientation.accept(singular.left());
        for (int i = 0; i < values.length; i++) {
            singular.right()[i] =
                    Vectors.scaled(Math.signum(Vectors.dot(before[i], singular.left()[i])), singular.right()[i]);
        }
    }

    /** The eigenvalues, largest first. */
    public double[] eigenvalues() {
        return Arrays.stream(singular.values()).map(value -> value * value).toArray();
    }

    /** One to a row, each of length 1. */
    public double[][] components() {
        return Arrays.stream(singular.left()).map(double[]::clone).toArray(double[][]::new);
    }

    /** What is subtracted from the outputs first. */
    public double[] mean() {
        return normal.mean().clone();
    }

    /** What they are then divided by: all 1 unless standardised. */
    public double[] scales() {
        return scales.clone();
    }

    /** A row's standardised scores. */
    public double[] scores(double[] outputs) {
        // With L = U S Vᵀ, Eq. (7)'s S⁻¹ Uᵀ r is Vᵀ L⁻¹ r, which divides by no small eigenvalue.
        double[] standardised = normal.standardised(outputs);
        return Arrays.stream(singular.right())
                .mapToDouble(row -> Vectors.dot(row, standardised))
                .toArray();
    }

    /** The outputs rebuilt without the first {@code dropped} components, around {@link #mean()}. */
    public double[] reconstruct(double[] outputs, int dropped) {
        if (dropped < 0 || dropped > scales.length) {
            throw new UnusableInputException(
                    "Between 0 and " + scales.length + " components can be dropped, not " + dropped + ".");
        }
        double[] scores = scores(outputs);
        double[] kept = new double[scores.length];
        for (int i = dropped; i < scores.length; i++) {
            Vectors.add(kept, scores[i], singular.right()[i]);
        }
        return normal.outputsOf(kept);
    }
}

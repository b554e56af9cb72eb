package org.isotherm.core.model;

import java.util.Arrays;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Singular;
import org.isotherm.core.numeric.Triangle;

/**
 * The map W = R^(-1/2) D⁻¹ at one point, with D the standard deviations and R the correlation matrix. Unlike principal
 * components it changes smoothly with the confounders and does not depend on units, and each whitened residual stays as
 * close as can be to its own output. A row is an array that starts with the outputs. An instance belongs to one thread.
 */
public final class Whitening {
    private final Normal normal;
    private final int p;
    /** W is this rotation times L⁻¹. */
    private final double[] rotation;

    Whitening(Normal normal) {
        this.normal = normal;
        p = normal.mean().length;
        rotation = Singular.of(normal.factor(), normal.deviations()).rotation();
    }

    /** The matrix W. */
    public double[][] matrix() {
        double[][] matrix = new double[p][];
        for (int j = 0; j < p; j++) {
            matrix[j] = Arrays.copyOfRange(rotation, j * p, (j + 1) * p);
            Triangle.solveTransposed(normal.factor(), p, matrix[j]);
        }
        return matrix;
    }

    /** W (x − m); a missing output takes its conditional expectation. */
    public double[] whiten(double[] outputs) {
        double[] whitened = new double[p];
        Singular.rotate(rotation, normal.standardised(outputs), whitened);
        return whitened;
    }

    /** The outputs as they would have been at the point of {@code target}; missing ones stay missing. */
    public double[] normalise(double[] outputs, Whitening target) {
        double[] whitened = whiten(outputs);
        double[] standardised = new double[p];
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < p; k++) {
                standardised[k] += target.rotation[j * p + k] * whitened[j];
            }
        }
        double[] normalised = target.normal.outputsOf(standardised);
        Arrays.setAll(normalised, j -> Double.isNaN(outputs[j]) ? Double.NaN : normalised[j]);
        return normalised;
    }
}

package org.isotherm.core.model;

/** The map W = R^(-1/2) D⁻¹ at one point. */
public final class Whitening {
    Whitening() {}

    /** The matrix W. */
    public double[][] matrix() {
        throw new UnsupportedOperationException();
    }

    /** W (x − m); a missing output takes its conditional expectation. */
    public double[] whiten(double[] outputs) {
        throw new UnsupportedOperationException();
    }

    /** The outputs as they would have been at the point of {@code target}; missing ones stay missing. */
    public double[] normalise(double[] outputs, Whitening target) {
        throw new UnsupportedOperationException();
    }
}

package org.isotherm.core.model;

/**
 * Neumann et al. 2025, Eq. (6) and (7).
 *
 * @param eigenvalues falling
 * @param components one to a row
 * @param mean what is subtracted from the outputs first
 * @param scales what they are then divided by: all 1 unless standardised
 */
public record PrincipalComponents(double[] eigenvalues, double[][] components, double[] mean, double[] scales) {
    /** A row's standardised scores; a missing output takes its conditional expectation. */
    public double[] scores(double[] outputs) {
        throw new UnsupportedOperationException();
    }

    /** The outputs rebuilt without the first {@code dropped} components, around {@link #mean()}. */
    public double[] reconstruct(double[] outputs, int dropped) {
        throw new UnsupportedOperationException();
    }
}

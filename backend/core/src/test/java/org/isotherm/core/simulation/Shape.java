package org.isotherm.core.simulation;

/** The true curves of the simulation study. Neumann et al. 2025, Section 4, plots theirs and gives no formulas. */
public enum Shape {
    CONSTANT(0, 1),
    LINEAR(0, 2),
    LOGISTIC(1, 2),
    VARIANCE(0, 0);

    /** The entry of the study's covariance matrix that has this shape. */
    final int first;

    final int second;

    Shape(int first, int second) {
        this.first = first;
        this.second = second;
    }

    /** The correlation, or the variance of every output. */
    public double at(double z) {
        double cold = 1 / (1 + Math.exp(z - 1));
        return switch (this) {
            // Eq. (4) judges covariances. Under a changing variance, only a correlation of 0 keeps one constant.
            case CONSTANT -> 0;
            case LINEAR -> -0.5 + 0.02 * (Math.max(-5, Math.min(20, z)) + 5);
            case LOGISTIC -> 0.2 + 0.6 * cold;
            case VARIANCE -> 1 + 2 * cold;
        };
    }

    /** The covariance of the study's three outputs, which has every shape at once. */
    public static double[][] together(double z) {
        double[][] covariance = new double[3][3];
        for (Shape shape : values()) {
            shape.putInto(covariance, z, VARIANCE.at(z));
        }
        return covariance;
    }

    /** The covariance of three outputs in which only this shape departs from the identity. */
    public double[][] alone(double z) {
        double[][] covariance = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
        putInto(covariance, z, this == VARIANCE ? at(z) : 1);
        return covariance;
    }

    private void putInto(double[][] covariance, double z, double variance) {
        if (this == VARIANCE) {
            for (int j = 0; j < covariance.length; j++) {
                covariance[j][j] = variance;
            }
        } else {
            covariance[first][second] = variance * at(z);
            covariance[second][first] = variance * at(z);
        }
    }
}

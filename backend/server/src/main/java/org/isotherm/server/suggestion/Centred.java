package org.isotherm.server.suggestion;

import java.util.Arrays;
import org.isotherm.core.numeric.Vectors;

/** Values less their mean. */
record Centred(double mean, double[] values) {
    static Centred of(double[] values) {
        double mean = Arrays.stream(values).average().orElse(0);
        return new Centred(
                mean, Arrays.stream(values).map(value -> value - mean).toArray());
    }

    double sumOfSquares() {
        return Vectors.dot(values, values);
    }

    double deviation() {
        return Math.sqrt(sumOfSquares() / values.length);
    }

    /** NaN if either is constant. */
    double correlation(Centred other) {
        return Vectors.dot(values, other.values) / Math.sqrt(sumOfSquares() * other.sumOfSquares());
    }
}

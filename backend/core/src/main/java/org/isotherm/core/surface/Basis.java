package org.isotherm.core.surface;

/** The terms of a least-squares mean over one confounder, which may differ from output to output. */
interface Basis {
    int size();

    int outputs();

    /** The value of each term. */
    double[] terms(int output, double z);

    /** The sum of the terms times their coefficients. */
    double value(int output, double z, double[] coefficients);

    /** Adds the roughness penalty of this many rows to the normal equations. */
    void penalise(int output, double rows, double[] normal);
}

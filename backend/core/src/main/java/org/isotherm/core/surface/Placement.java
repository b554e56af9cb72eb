package org.isotherm.core.surface;

/** Where estimates for a point are taken: at one supported point, or between the two edges of a gap. Reused per row. */
final class Placement {
    final double[] point;
    final double[] beyond;
    /** The share of the way from {@link #point} to {@link #beyond}; 0 outside a gap. */
    double share;

    Placement(int dimensions) {
        point = new double[dimensions];
        beyond = new double[dimensions];
    }
}

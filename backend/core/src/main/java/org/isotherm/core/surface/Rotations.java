package org.isotherm.core.surface;

import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Singular;

/**
 * The rotations that turn L⁻¹ r into W(z) r. Each takes a singular value decomposition, so they are tabulated: within
 * the range like the covariance, and beyond the ends of a single confounder over the logarithm of the distance.
 */
final class Rotations {
    /** The distance, as a share of the range, up to which the nodes beyond an end are evenly spaced. */
    private static final double NEAR = 1e-4;

    private final Surface surface;
    private final LatticeTable within;
    private final LatticeTable below;
    private final LatticeTable above;

    Rotations(Surface surface, double bandwidth) {
        this.surface = surface;
        Frame frame = surface.frame;
        within = new LatticeTable(frame, bandwidth, z -> {
            Normal normal = new Normal(surface.outputs);
            surface.factors.linearAt(z, normal.factor());
            return new LatticeTable.Value(of(normal), false);
        });
        below = beyond(frame.least()[0], -frame.extents()[0]);
        above = beyond(frame.greatest()[0], frame.extents()[0]);
    }

    long filledBytes() {
        return within.filledBytes() + below.filledBytes() + above.filledBytes();
    }

    static double[] of(Normal normal) {
        return Singular.of(normal.factor(), normal.deviations()).rotation();
    }

    /** Writes the rotation at a supported point. */
    void at(double[] z, double[] rotation) {
        within.at(z, rotation);
    }

    /** Writes the rotation at this {@link Extrapolation#excess} of the only confounder. */
    void atExcess(double excess, double[] rotation) {
        double[] position = {StrictMath.log1p(Math.abs(excess) / surface.frame.extents()[0] / NEAR)};
        (excess < 0 ? below : above).at(position, rotation);
    }

    private LatticeTable beyond(double edge, double outwards) {
        double[] last = {StrictMath.log1p(Extrapolation.MAX_RANGES / NEAR)};
        Frame axis = new Frame(new double[1], last, last, new double[] {1}, surface.frame.resolution());
        return new LatticeTable(axis, 1, position -> {
            double[] z = {edge + outwards * NEAR * StrictMath.expm1(position[0])};
            return new LatticeTable.Value(of(surface.probe().moveTo(z)), false);
        });
    }
}

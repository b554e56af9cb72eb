package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Singular;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/** A place on a {@link Surface} with the mean and covariance there. It is moved from row to row, by one thread. */
public final class Probe {
    private final Surface surface;
    private final Placement place;
    private final Normal normal;
    private boolean extrapolated;
    private boolean repaired;
    private double[] rotation = {};

    /** Whether the mean is continued beyond the range here, and so by {@link #shift}. */
    private boolean continued;

    private final double[] shift;
    /** The first confounder's {@link Extrapolation#excess}, where the mean is continued. */
    private double excess;

    Probe(Surface surface) {
        this.surface = surface;
        place = new Placement(surface.frame.dimensions());
        normal = new Normal(surface.outputs);
        shift = new double[surface.outputs];
    }

    /** Moves to a point with no missing confounder, and returns {@link #normal()}. */
    public Normal moveTo(double[] z) {
        extrapolated = surface.support.place(z, place);
        surface.mean.at(place, normal.mean());
        repaired = factorAt(place.point, normal.factor());
        if (place.share > 0) {
            bridgeGap();
        }
        continued = extrapolated && surface.extrapolation != null && continueMean(surface.extrapolation, z);
        return normal;
    }

    /**
     * Moves to a reference row's point and takes the row out of the estimates. The other rows' residuals keep the mean
     * of all rows, which departs a little from Neumann et al. 2025 and spares a refit for each row.
     */
    public Normal moveToWithout(double[] z, double[] outputs) {
        int p = surface.outputs;
        moveTo(z);
        if (continued) {
            // A row beyond the range had no part in the fit.
            return normal;
        }
        double[] residuals = normal.completedResiduals(outputs);
        double[] own = new double[Triangle.size(p)];
        Triangle.addOuter(own, p, 1, residuals);
        double[] weights = new double[2];
        surface.weights.at(place.point, weights);
        boolean plain = !repaired
                && !surface.covariance.pairwise()
                && weights[1] > 2 * CovarianceFunction.ROWS_PER_OUTPUT * p
                && Triangle.solve(normal.factor(), p, residuals) < weights[0] / 4;
        if (plain) {
            // The row's share is small, so the tabulated covariance is accurate enough to take it from.
            double[] rest = Vectors.scaled(weights[0] / (weights[0] - 1), Triangle.square(normal.factor(), p));
            Vectors.add(rest, -1 / (weights[0] - 1), own);
            plain = weights[0] > 2 && Triangle.factor(rest, p, 0, normal.factor()) < 0;
        }
        if (!plain) {
            System.arraycopy(surface.covariance.at(place.point, own).factor(), 0, normal.factor(), 0, own.length);
        }
        extrapolated |= surface.mean.function().without(place.point, outputs, normal.mean());
        return normal;
    }

    /** The mean and the factor here, which the next move overwrites. */
    public Normal normal() {
        return normal;
    }

    public boolean extrapolated() {
        return extrapolated;
    }

    public boolean repaired() {
        return repaired;
    }

    public double effectiveRows() {
        double here = surface.effectiveRows(place.point);
        return place.share > 0 ? here + place.share * (surface.effectiveRows(place.beyond) - here) : here;
    }

    /** The packed covariance before any repair. */
    public double[] rawCovariance() {
        double[] raw = surface.covariance.at(place.point).raw();
        if (place.share > 0) {
            Vectors.between(raw, surface.covariance.at(place.beyond).raw(), place.share, raw);
        }
        if (continued) {
            Triangle.addOuter(raw, surface.outputs, Extrapolation.UNCERTAINTY, shift);
        }
        return raw;
    }

    /** Writes W(z) r of the row whose distance was just taken. Its direction is tabulated, and its length exact. */
    public void whiten(double[] outputs, double[] result) {
        if (rotation.length == 0) {
            rotation = new double[result.length * result.length];
        }
        if (!continued) {
            surface.rotations.at(place.share > 0.5 ? place.beyond : place.point, rotation);
        } else if (place.point.length == 1) {
            surface.rotations.atExcess(excess, rotation);
        } else {
            rotation = Rotations.of(normal);
        }
        double[] standardised = normal.standardisedAgain(outputs);
        Singular.rotate(rotation, standardised, result);
        double length = Vectors.dot(result, result);
        double stretch = length > 0 ? Math.sqrt(Vectors.dot(standardised, standardised) / length) : 1;
        for (int j = 0; j < result.length; j++) {
            result[j] *= stretch;
        }
    }

    private boolean continueMean(Extrapolation extrapolation, double[] z) {
        Arrays.fill(shift, 0);
        if (!extrapolation.addShift(z, shift)) {
            return false;
        }
        excess = extrapolation.excess(0, z[0]);
        Vectors.add(normal.mean(), 1, shift);
        Triangle.update(normal.factor(), shift.length, Vectors.scaled(Math.sqrt(Extrapolation.UNCERTAINTY), shift));
        return true;
    }

    private boolean factorAt(double[] z, double[] factor) {
        boolean marked = surface.factors.at(z, factor);
        if (z.length > 1) {
            // A cubic can overshoot where the covariance changes abruptly, and must not make it singular there.
            double[] linear = new double[factor.length];
            surface.factors.linearAt(z, linear);
            for (int j = 0; j < surface.outputs; j++) {
                if (factor[Triangle.index(j, j)] < 0.5 * linear[Triangle.index(j, j)]) {
                    System.arraycopy(linear, 0, factor, 0, factor.length);
                    return true;
                }
            }
        }
        return marked;
    }

    private void bridgeGap() {
        int p = surface.outputs;
        double[] near = normal.factor().clone();
        double[] far = new double[near.length];
        repaired |= factorAt(place.beyond, far);
        double[] covariance = Triangle.square(near, p);
        Vectors.between(covariance, Triangle.square(far, p), place.share, covariance);
        if (Triangle.factor(covariance, p, 0, normal.factor()) >= 0) {
            Vectors.between(near, far, place.share, normal.factor());
        }
    }
}

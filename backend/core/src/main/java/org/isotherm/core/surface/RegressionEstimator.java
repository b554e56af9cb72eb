package org.isotherm.core.surface;

import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.sums.NodeSums;

/** A mean over one confounder that is fitted by least squares on a {@link Basis}. */
abstract sealed class RegressionEstimator extends MeanEstimator permits BilinearEstimator, SplineEstimator {
    /** The basis over the range that begins at {@code start}. */
    abstract Basis basis(double start, double extent, double[] parameters);

    @Override
    public MeanFunction fit(NodeSums sums, Frame frame, double[] parameters) {
        return RegressionMean.fit(sums, basis(frame.least()[0], frame.extents()[0], parameters));
    }

    @Override
    MeanFunction read(Decoder in, Frame frame, double[] parameters) {
        return RegressionMean.read(in, basis(frame.least()[0], frame.extents()[0], parameters));
    }

    @Override
    public double[] weights(BinnedRows rows, int at, double parameter, double scale) {
        Basis basis = basis(rows.nodes()[0], rows.extent(), new double[] {parameter});
        int size = basis.size();
        double[][] terms =
                Arrays.stream(rows.nodes()).mapToObj(z -> basis.terms(0, z)).toArray(double[][]::new);
        double[] normal = new double[Triangle.size(size)];
        for (int node = 0; node < terms.length; node++) {
            Triangle.addOuter(normal, size, rows.counts()[node], terms[node]);
        }
        basis.penalise(0, Arrays.stream(rows.counts()).sum(), normal);
        double[] factor = new double[normal.length];
        double[] solved = terms[at].clone();
        RegressionMean.solve(normal, factor, solved);
        return Arrays.stream(terms)
                .mapToDouble(ofNode -> Vectors.dot(ofNode, solved))
                .toArray();
    }
}

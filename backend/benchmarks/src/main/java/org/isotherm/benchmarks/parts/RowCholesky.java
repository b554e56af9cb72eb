package org.isotherm.benchmarks.parts;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.isotherm.benchmarks.rig.Fits;
import org.isotherm.benchmarks.rig.Locpoly;
import org.isotherm.core.model.Estimate;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.RowBlock;

/**
 * The usual way to score: interpolate the mean and covariance from a table that is ready, factor and solve. It fills
 * only the triangle that is read, and allocates nothing for a row.
 */
final class RowCholesky {
    private final int p;
    private final double first;
    private final double step;
    private final double[][] means;
    private final double[][] covariances;
    private final DMatrixRMaj matrix;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(false);
    private final double[] residual;
    private double[] d2 = new double[0];

    RowCholesky(Model model) {
        List<Estimate> grid = Fits.grid(model, Locpoly.GRID_POINTS);
        p = model.outputs().size();
        first = grid.get(0).at()[0];
        step = (grid.get(grid.size() - 1).at()[0] - first) / (grid.size() - 1);
        means = grid.stream().map(Estimate::mean).toArray(double[][]::new);
        covariances = grid.stream()
                .map(estimate -> new DMatrixRMaj(estimate.covariance()).data)
                .toArray(double[][]::new);
        matrix = new DMatrixRMaj(p, p);
        residual = new double[p];
    }

    double[] distances(RowBlock block) {
        if (d2.length < block.rows()) {
            d2 = new double[block.rows()];
        }
        for (int row = 0; row < block.rows(); row++) {
            d2[row] = distance(block.columns(), row);
        }
        return d2;
    }

    private double distance(double[][] columns, int row) {
        double place = (columns[p][row] - first) / step;
        int node = Math.min((int) place, means.length - 2);
        double share = place - node;
        double[] below = covariances[node];
        double[] above = covariances[node + 1];
        for (int j = 0; j < p; j++) {
            residual[j] = columns[j][row] - (means[node][j] + share * (means[node + 1][j] - means[node][j]));
            for (int at = j * p + j; at < j * p + p; at++) {
                matrix.data[at] = below[at] + share * (above[at] - below[at]);
            }
        }
        if (!cholesky.decompose(matrix)) {
            return Double.NaN;
        }
        TriangularSolver_DDRM.solveTranU(matrix.data, residual, p);
        double sum = 0;
        for (double whitened : residual) {
            sum += whitened * whitened;
        }
        return sum;
    }
}

package org.isotherm.core.testing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;

/** The estimators by direct summation over the rows, as their formulas read. It shares no code with the library. */
public final class Direct {
    private final Sample sample;
    private final FitSettings settings;
    private final int p;
    private final int d;
    private final double[][] residuals;

    /** The confounders must be the first of the sample's, without lags. */
    public Direct(Sample sample, FitSettings settings) {
        this.sample = sample;
        this.settings = settings;
        p = sample.x().length;
        d = settings.confounders().size();
        residuals = new double[sample.rows()][];
        Arrays.setAll(residuals, i -> residual(i, mean(point(i), -1)));
    }

    public double[] point(int row) {
        return IntStream.range(0, d).mapToDouble(c -> sample.z()[c][row]).toArray();
    }

    /** The mean from all rows but one, or from all if that is -1. */
    public double[] mean(double[] at, int without) {
        double[] parameters = settings.mean().parameters(p);
        return IntStream.range(0, p)
                .mapToDouble(j -> mean(at, without, j, parameters[j]))
                .toArray();
    }

    public double[][] covariance(double[] at, int without) {
        double[][] covariance = new double[p][p];
        for (int j = 0; j < p; j++) {
            for (int k = 0; k < p; k++) {
                double total = 0;
                for (int i = 0; i < sample.rows(); i++) {
                    double weight = i == without
                            ? 0
                            : weight(i, at, settings.covariance().bandwidthOf(j, k));
                    covariance[j][k] += weight * residuals[i][j] * residuals[i][k];
                    total += weight;
                }
                covariance[j][k] /= total;
            }
        }
        return covariance;
    }

    public double effectiveRows(double[] at, double bandwidth) {
        double[] weights = IntStream.range(0, sample.rows())
                .mapToDouble(i -> weight(i, at, bandwidth))
                .toArray();
        return Math.pow(Arrays.stream(weights).sum(), 2)
                / Arrays.stream(weights).map(w -> w * w).sum();
    }

    public double distance(int row, boolean leftOut) {
        int without = leftOut ? row : -1;
        double[] residual = residual(row, mean(point(row), without));
        double[] solved = solve(covariance(point(row), without), residual);
        return IntStream.range(0, p).mapToDouble(j -> residual[j] * solved[j]).sum();
    }

    private double mean(double[] at, int without, int output, double parameter) {
        MeanSettings.Method method = settings.mean().method();
        if (method == MeanSettings.Method.ZERO) {
            return 0;
        }
        double[] target = terms(at, at, parameter);
        int size = target.length;
        double[][] normal = new double[size][size];
        double[] right = new double[size];
        for (int i = 0; i < sample.rows(); i++) {
            double weight = i == without ? 0 : method.usesKernel() ? weight(i, at, parameter) : 1;
            double[] terms = terms(point(i), at, parameter);
            for (int a = 0; a < size; a++) {
                right[a] += weight * terms[a] * sample.x()[output][i];
                for (int b = 0; b < size && terms[a] != 0; b++) {
                    normal[a][b] += weight * terms[a] * terms[b];
                }
            }
        }
        if (method == MeanSettings.Method.SPLINE) {
            for (int first = 0; first + 2 < size; first++) {
                for (int entry = 0; entry < 9; entry++) {
                    normal[first + entry / 3][first + entry % 3] +=
                            parameter * sample.rows() * (entry / 3 == 1 ? -2 : 1) * (entry % 3 == 1 ? -2 : 1);
                }
            }
        }
        double[] coefficients = solve(normal, right);
        return IntStream.range(0, size)
                .mapToDouble(a -> coefficients[a] * target[a])
                .sum();
    }

    private double[] terms(double[] z, double[] at, double parameter) {
        return switch (settings.mean().method()) {
            case LOCAL_LINEAR ->
                IntStream.rangeClosed(0, d)
                        .mapToDouble(c -> c == 0 ? 1 : z[c - 1] - at[c - 1])
                        .toArray();
            case BILINEAR -> new double[] {1, z[0], Math.max(z[0] - parameter, 0)};
            case SPLINE -> splines(z[0]);
            default -> new double[] {1};
        };
    }

    private double[] splines(double z) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (double value : sample.z()[0]) {
            least = Math.min(least, value);
            greatest = Math.max(greatest, value);
        }
        double[] splines = new double[35];
        for (int knot = 0; knot < splines.length; knot++) {
            double u = Math.abs(32 * (z - least) / (greatest - least) - (knot - 1));
            splines[knot] = u < 1 ? (4 - 6 * u * u + 3 * u * u * u) / 6 : u < 2 ? (2 - u) * (2 - u) * (2 - u) / 6 : 0;
        }
        return splines;
    }

    private double weight(int row, double[] at, double bandwidth) {
        double squares = 0;
        for (int c = 0; c < d; c++) {
            Double scale = settings.confounders().get(c).scale();
            double u = (sample.z()[c][row] - at[c]) / (bandwidth * (scale == null ? 1 : scale));
            squares += u * u;
        }
        return Math.exp(-squares / 2);
    }

    private double[] residual(int row, double[] mean) {
        return IntStream.range(0, p)
                .mapToDouble(j -> sample.x()[j][row] - mean[j])
                .toArray();
    }

    private static double[] solve(double[][] matrix, double[] right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
        CommonOps_DDRM.solve(new DMatrixRMaj(matrix), new DMatrixRMaj(right), solution);
        return solution.data;
    }
}

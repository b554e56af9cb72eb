package org.isotherm.core.surface;

import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.report.Range;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.NodeSums;

/**
 * One way to estimate the mean m(z): how it is fitted and read back, which values tuning tries, and the weight that it
 * gives each row. An estimator holds no state. It takes one parameter for each output, as
 * {@link MeanSettings#parameters} lists them, and an estimator without a parameter ignores them.
 *
 * <p>What can be said of a method without data, such as the checks of its fields, is with {@link MeanSettings.Method}.
 */
public abstract sealed class MeanEstimator
        permits KernelEstimator, LocalLinearEstimator, RegressionEstimator, ZeroEstimator {

    public static MeanEstimator of(MeanSettings.Method method) {
        return switch (method) {
            case LOCAL_LINEAR -> new LocalLinearEstimator();
            case KERNEL -> new KernelEstimator();
            case BILINEAR -> new BilinearEstimator();
            case SPLINE -> new SplineEstimator();
            case CONSTANT -> new ConstantEstimator();
            case ZERO -> new ZeroEstimator();
        };
    }

    public abstract MeanFunction fit(NodeSums sums, Frame frame, double[] parameters);

    /** Reads what the fitted function wrote. */
    abstract MeanFunction read(Decoder in, Frame frame, double[] parameters);

    /**
     * The weight that one row at each node has in an output's mean at a node. Every mean is such a weighted sum of rows.
     *
     * @param scale what a bandwidth is multiplied by along the nodes' confounder
     */
    public abstract double[] weights(BinnedRows rows, int at, double parameter, double scale);

    /** The bandwidth of an output's kernel; infinite if the estimator has none. */
    public double bandwidth(double parameter) {
        return Double.POSITIVE_INFINITY;
    }

    /** Whether an output's mean changes with the confounders. */
    boolean varies(double parameter) {
        return true;
    }

    /** The parameter's name in a tuning's loss curves. */
    public String parameterName() {
        return "bandwidth";
    }

    /**
     * The values that tuning tries first, for all outputs alike. Only an estimator with a parameter is asked.
     *
     * @param range that of the first confounder
     * @param bandwidths those that suit the rows
     */
    public double[] candidates(Range range, double[] bandwidths) {
        return bandwidths;
    }

    /** The values to try next, given each output's best candidate. Each array has a value for each output. */
    public List<double[]> refinements(Range range, double[] best) {
        return List.of();
    }

    /**
     * The least number of nodes of sums along a confounder, however wide the kernels are. With several confounders they
     * outline the region that the rows fill.
     */
    public int leastNodes(Resolution resolution, int confounders, int outputs) {
        return confounders == 1 ? 64 : resolution == Resolution.FINE ? 32 : 16;
    }
}

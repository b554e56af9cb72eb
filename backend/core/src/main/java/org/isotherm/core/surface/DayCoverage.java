package org.isotherm.core.surface;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The effective days under a kernel, as a share of those that the covariance needs. They change smoothly, so their
 * logarithm is tabulated coarsely, for each bandwidth that is asked about. Any number of threads may share it.
 */
final class DayCoverage {
    private final DayWeights days;
    private final Frame frame;
    private final double needed;
    private final Map<Double, LatticeTable> tables = new ConcurrentHashMap<>();

    DayCoverage(DayWeights days, Frame frame, int outputs) {
        this.days = days;
        this.frame = frame;
        needed = days.needed(outputs);
    }

    /** At least 1 where there are enough days. The bandwidth must be finite. */
    double at(double bandwidth, double[] z) {
        double[] logarithm = new double[1];
        tables.computeIfAbsent(bandwidth, this::table).linearAt(z, logarithm);
        return StrictMath.exp(logarithm[0]) / needed;
    }

    private LatticeTable table(double bandwidth) {
        DayKernel kernel = days.kernel(bandwidth, frame.scales());
        return new LatticeTable(
                frame,
                bandwidth,
                Resolution.days(frame.dimensions()),
                z -> new LatticeTable.Value(new double[] {StrictMath.log(kernel.effectiveDays(z))}, false));
    }
}

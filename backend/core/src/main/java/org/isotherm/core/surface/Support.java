package org.isotherm.core.surface;

import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.report.Range;
import org.isotherm.core.sums.NodeSums;

/** The confounder values that lie near reference rows. Elsewhere an estimate is extrapolated. */
sealed interface Support permits LineSupport, CloudSupport {
    /** The support of some rows under kernels of which this is the smallest bandwidth. */
    static Support of(NodeSums sums, Frame frame, double bandwidth) {
        return frame.dimensions() == 1
                ? LineSupport.of(sums, frame, bandwidth)
                : CloudSupport.of(sums, frame, bandwidth);
    }

    static Support read(Decoder in, Frame frame, double bandwidth) {
        return frame.dimensions() == 1 ? LineSupport.read(in, frame) : CloudSupport.read(in, frame, bandwidth);
    }

    /**
     * Finds where to take the estimates for a point, and says whether that is elsewhere: whether it is extrapolated.
     */
    boolean place(double[] z, Placement place);

    /** The gaps along a single confounder; none for several. */
    List<Range> gaps();

    void write(Encoder out);
}

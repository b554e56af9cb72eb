package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.report.Range;
import org.isotherm.core.sums.Moments;
import org.isotherm.core.sums.NodeSums;

/**
 * The range of one confounder, less its gaps of more than four bandwidths. In those the effective number of rows stays
 * high while a local line runs wild, so estimates are interpolated between the edges.
 *
 * @param edges the start and the end of each gap, ascending
 */
record LineSupport(double least, double greatest, double[] edges) implements Support {
    private static final double GAP_BANDWIDTHS = 4;

    static LineSupport of(NodeSums sums, Frame frame, double bandwidth) {
        DoubleStream.Builder edges = DoubleStream.builder();
        double reached = frame.least()[0];
        for (Moments node : sums.nodes()) {
            if (node.least()[0] - reached > GAP_BANDWIDTHS * bandwidth) {
                edges.add(reached).add(node.least()[0]);
            }
            reached = Math.max(reached, node.greatest()[0]);
        }
        return new LineSupport(
                frame.least()[0], frame.greatest()[0], edges.build().toArray());
    }

    static LineSupport read(Decoder in, Frame frame) {
        double[] edges = in.doubles(2 * in.count(2));
        for (int i = 0; i < edges.length; i++) {
            Decoder.require(
                    edges[i] >= (i == 0 ? frame.least()[0] : edges[i - 1]) && edges[i] <= frame.greatest()[0],
                    "its gaps are out of order");
        }
        return new LineSupport(frame.least()[0], frame.greatest()[0], edges);
    }

    @Override
    public boolean place(double[] z, Placement place) {
        return place(z[0], place);
    }

    boolean place(double value, Placement place) {
        place.share = 0;
        if (value < least || value > greatest) {
            place.point[0] = value < least ? least : greatest;
            return true;
        }
        place.point[0] = value;
        int next = edges.length == 0 ? 0 : -Arrays.binarySearch(edges, value) - 1;
        // The search tells -0.0 from 0.0, so the edges are compared once more.
        if (next <= 0 || next % 2 == 0 || value == edges[next - 1] || value == edges[next]) {
            return false;
        }
        place.point[0] = edges[next - 1];
        place.beyond[0] = edges[next];
        place.share = (value - edges[next - 1]) / (edges[next] - edges[next - 1]);
        return true;
    }

    @Override
    public List<Range> gaps() {
        return IntStream.range(0, edges.length / 2)
                .mapToObj(gap -> new Range(edges[2 * gap], edges[2 * gap + 1]))
                .toList();
    }

    @Override
    public void write(Encoder out) {
        out.putInt(edges.length / 2);
        out.putDoubles(edges);
    }
}

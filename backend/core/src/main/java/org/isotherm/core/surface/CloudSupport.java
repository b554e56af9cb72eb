package org.isotherm.core.surface;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.KeyIndex;
import org.isotherm.core.report.Range;
import org.isotherm.core.sums.Lattice;
import org.isotherm.core.sums.NodeSums;

/**
 * The points near the rows of several confounders: inside their box, and within two units of one of the anchors that
 * stand for the rows. A unit is the smallest bandwidth, or a sixteenth of the range if that is less. Any other point
 * takes the estimates of the nearest one that is supported.
 */
final class CloudSupport implements Support {
    private static final double RADIUS = 2;

    private final Frame frame;
    /** Cells one unit wide. Their diagonal is under the radius, so an anchor supports the whole of its cell. */
    private final Lattice cells;

    private final KeyIndex occupied = new KeyIndex();
    /** Positions in units, ascending along the first confounder. */
    private final double[][] anchors;

    private final double[] firsts;

    private CloudSupport(Frame frame, Lattice cells, double[][] anchors) {
        this.frame = frame;
        this.cells = cells;
        this.anchors = anchors;
        Arrays.sort(anchors, Comparator.comparingDouble(anchor -> anchor[0]));
        firsts = Arrays.stream(anchors).mapToDouble(anchor -> anchor[0]).toArray();
        Arrays.stream(anchors).forEach(anchor -> occupied.add(cell(cells, anchor)));
    }

    static CloudSupport of(NodeSums sums, Frame frame, double bandwidth) {
        Lattice cells = cells(frame, bandwidth);
        double[] widest = new double[frame.dimensions()];
        Arrays.setAll(widest, c -> cells.spacing(c) / 2);
        NodeValues nodes = NodeValues.of(sums, node -> new double[0]).coarsened(widest);
        double[][] anchors = new double[nodes.size()][];
        Arrays.setAll(anchors, node -> position(cells, nodes.centre(node)));
        return new CloudSupport(frame, cells, anchors);
    }

    static CloudSupport read(Decoder in, Frame frame, double bandwidth) {
        double[][] anchors = new double[in.count(frame.dimensions())][];
        Decoder.require(anchors.length > 0, "it supports no point");
        Arrays.setAll(anchors, anchor -> in.doubles(frame.dimensions()));
        return new CloudSupport(frame, cells(frame, bandwidth), anchors);
    }

    @Override
    public boolean place(double[] z, Placement place) {
        boolean outside = false;
        place.share = 0;
        for (int c = 0; c < z.length; c++) {
            place.point[c] = Math.max(frame.least()[c], Math.min(frame.greatest()[c], z[c]));
            outside |= place.point[c] != z[c];
        }
        double[] position = position(cells, place.point);
        if (occupied.contains(cell(cells, position))) {
            return outside;
        }
        double[] anchor = nearest(position);
        double distance = Math.sqrt(squaredDistance(anchor, position));
        if (distance <= RADIUS) {
            return outside;
        }
        for (int c = 0; c < z.length; c++) {
            place.point[c] += (anchor[c] - position[c]) * (1 - RADIUS / distance) * cells.spacing(c);
        }
        return true;
    }

    @Override
    public List<Range> gaps() {
        return List.of();
    }

    @Override
    public void write(Encoder out) {
        out.putInt(anchors.length);
        Arrays.stream(anchors).forEach(out::putDoubles);
    }

    /** The nearest anchor, or any within the radius. The search runs outwards along the first confounder. */
    private double[] nearest(double[] position) {
        int found = Arrays.binarySearch(firsts, position[0]);
        int start = found >= 0 ? found : -found - 1;
        double[] best = anchors[0];
        double least = Double.POSITIVE_INFINITY;
        for (int direction = -1; direction <= 1; direction += 2) {
            for (int i = direction < 0 ? start - 1 : start; i >= 0 && i < anchors.length; i += direction) {
                double along = firsts[i] - position[0];
                if (along * along >= least || least <= RADIUS * RADIUS) {
                    break;
                }
                double distance = squaredDistance(anchors[i], position);
                if (distance < least) {
                    least = distance;
                    best = anchors[i];
                }
            }
        }
        return best;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int c = 0; c < a.length; c++) {
            sum += (a[c] - b[c]) * (a[c] - b[c]);
        }
        return sum;
    }

    private static Lattice cells(Frame frame, double bandwidth) {
        double[] units = new double[frame.dimensions()];
        Arrays.setAll(units, c -> Math.min(bandwidth * frame.scales()[c], frame.extents()[c] / 16));
        return new Lattice(frame.least(), units);
    }

    private static double[] position(Lattice cells, double[] z) {
        double[] position = new double[z.length];
        Arrays.setAll(position, c -> cells.position(c, z[c]));
        return position;
    }

    private static long cell(Lattice cells, double[] position) {
        long key = 0;
        for (int c = 0; c < position.length; c++) {
            key += ((long) position[c]) * cells.stride(c);
        }
        return key;
    }
}

package org.isotherm.core.sums;

import java.io.Serializable;
import java.util.Arrays;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;

/**
 * Evenly spaced nodes along each confounder, counted from an origin below all values. A node's indices are packed
 * into one key, the first confounder's foremost, so that only the nodes in use need to exist.
 */
public final class Lattice implements Serializable {
    private static final long serialVersionUID = 1L;

    private final double[] origin;
    private final double[] spacing;
    private final int bits;

    public Lattice(double[] origin, double[] spacing) {
        this.origin = origin.clone();
        this.spacing = spacing.clone();
        bits = Math.min(40, 63 / origin.length);
    }

    public static Lattice read(Decoder in, int dimensions) {
        return new Lattice(in.doubles(dimensions), in.positives(dimensions));
    }

    public void write(Encoder out) {
        out.putDoubles(origin);
        out.putDoubles(spacing);
    }

    public int dimensions() {
        return origin.length;
    }

    public double spacing(int axis) {
        return spacing[axis];
    }

    /** The greatest index that a key can hold. */
    public long maxIndex() {
        return (1L << bits) - 1;
    }

    /** Where a value lies, in steps from the origin. */
    public double position(int axis, double value) {
        return (value - origin[axis]) / spacing[axis];
    }

    /** Replaces the first values by their positions. */
    void positions(int axis, double[] values, int count) {
        double start = origin[axis];
        double step = spacing[axis];
        for (int i = 0; i < count; i++) {
            values[i] = (values[i] - start) / step;
        }
    }

    public double value(int axis, long index) {
        return origin[axis] + index * spacing[axis];
    }

    /** What one step along an axis adds to a key. */
    public long stride(int axis) {
        return 1L << (bits * (origin.length - 1 - axis));
    }

    public long index(long key, int axis) {
        return (key >>> (bits * (origin.length - 1 - axis))) & maxIndex();
    }

    public double[] point(long key) {
        double[] point = new double[origin.length];
        Arrays.setAll(point, axis -> value(axis, index(key, axis)));
        return point;
    }

    /** The lattice of every so many nodes along each axis. */
    public Lattice every(long[] steps) {
        double[] wider = new double[steps.length];
        Arrays.setAll(wider, axis -> spacing[axis] * steps[axis]);
        return new Lattice(origin, wider);
    }

    /** Reads a key, which must follow the one before. */
    public long readKey(Decoder in, long previous) {
        long key = in.getLong();
        Decoder.require(key > previous && key >>> (bits * origin.length) == 0, "its nodes are out of order");
        return key;
    }

    boolean sameAs(Lattice other) {
        return Arrays.equals(origin, other.origin) && Arrays.equals(spacing, other.spacing);
    }
}

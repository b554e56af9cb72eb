package org.isotherm.server.series;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Packs values that have few decimal places, as loggers write them, into whole numbers of a few bits. Every value reads
 * back to the last bit, or the column is not packed.
 *
 * <p>The bytes are little-endian: a long, the least value times 10 to the power of the places; a byte for the places; a
 * byte for the bits of a code; the codes, lowest bit first; and {@link #PADDING} zeros. A code is a value's distance
 * from the least, in units of the last place. The greatest code is a missing value, and the one below it is −0.
 */
final class Decimals {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** The powers of ten that a double holds exactly. */
    private static final double[] SCALES =
            DoubleStream.iterate(1, scale -> 10 * scale).limit(23).toArray();

    /** Below this many units, scaling a value is off by less than half a unit, also with more places than it needs. */
    private static final double MOST_UNITS = 0x1p47;

    private static final int MOST_BYTES_PER_VALUE = 6;

    private static final int PLACES = Long.BYTES;
    private static final int BITS = PLACES + 1;
    private static final int CODES = BITS + 1;

    /** Lets the last code be read as part of a whole long. */
    private static final int PADDING = Long.BYTES - 1;

    private static final long MINUS_ZERO = Double.doubleToRawLongBits(-0.0);

    private Decimals() {}

    /** The packed values followed by so many spare bytes, or null if they cannot be packed or gain little. */
    static byte @Nullable [] pack(double[] values, int spare) {
        int places = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                while (Math.rint(value * SCALES[places]) / SCALES[places] != value) {
                    if (++places == SCALES.length) {
                        return null;
                    }
                }
                if (value < min || value > max) {
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                    if (Math.abs(value) * SCALES[places] >= MOST_UNITS) {
                        return null;
                    }
                }
            }
        }
        double scale = SCALES[places];
        if (min > max || Math.max(-min, max) * scale >= MOST_UNITS) {
            return null;
        }
        long least = units(min, scale);
        int bits = Long.SIZE - Long.numberOfLeadingZeros(units(max, scale) - least + 2);
        int length = CODES + (values.length * bits + Byte.SIZE - 1) / Byte.SIZE + PADDING;
        if (length > values.length * MOST_BYTES_PER_VALUE) {
            return null;
        }
        byte[] packed = new byte[length + spare];
        LONGS.set(packed, 0, least);
        packed[PLACES] = (byte) places;
        packed[BITS] = (byte) bits;
        writeCodes(values, scale, least, bits, packed);
        return packed;
    }

    /** Fills the array with the values that were packed. */
    static void unpack(byte[] packed, double[] values) {
        long least = (long) LONGS.get(packed, 0);
        int bits = packed[BITS];
        long missing = (1L << bits) - 1;
        for (int row = 0, bit = CODES * Byte.SIZE; row < values.length; row++, bit += bits) {
            long code = ((long) LONGS.get(packed, bit >>> 3) >>> (bit & 7)) & missing;
            values[row] = code < missing - 1 ? (double) (least + code) : code == missing ? Double.NaN : -0.0;
        }
        // In a loop of its own, the division is vectorised.
        double scale = SCALES[packed[PLACES]];
        for (int row = 0; row < values.length; row++) {
            values[row] /= scale;
        }
    }

    private static void writeCodes(double[] values, double scale, long least, int bits, byte[] packed) {
        long missing = (1L << bits) - 1;
        long pending = 0;
        int pendingBits = 0;
        int at = CODES;
        for (double value : values) {
            long code = Double.isNaN(value)
                    ? missing
                    : Double.doubleToRawLongBits(value) == MINUS_ZERO ? missing - 1 : units(value, scale) - least;
            pending |= code << pendingBits;
            pendingBits += bits;
            LONGS.set(packed, at, pending);
            at += pendingBits >>> 3;
            pending >>>= pendingBits & ~7;
            pendingBits &= 7;
        }
    }

    private static long units(double value, double scale) {
        return (long) Math.rint(value * scale);
    }
}

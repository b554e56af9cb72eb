package org.isotherm.core.numeric;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.isotherm.core.rows.UnusableInputException;

/**
 * Reads what an {@link Encoder} wrote, and trusts none of it: no count may promise more than the bytes that are left.
 */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    /** Refuses the input unless a condition holds. */
    public static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new UnusableInputException("The file is damaged: " + otherwise + ".");
        }
    }

    /** The number of items that follow, each of at least this many eight-byte values. */
    public int count(long valuesEach) {
        need(Integer.BYTES);
        int count = buffer.getInt();
        require(count >= 0, "a count is negative");
        need(count * valuesEach * Double.BYTES);
        return count;
    }

    public long getLong() {
        need(Long.BYTES);
        return buffer.getLong();
    }

    /** Finite numbers. */
    public double[] doubles(int count) {
        need((long) count * Double.BYTES);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = buffer.getDouble();
            require(Double.isFinite(values[i]), "a number is not finite");
        }
        return values;
    }

    public double[] positives(int count) {
        double[] values = doubles(count);
        require(Arrays.stream(values).allMatch(value -> value > 0), "a length or a weight is not positive");
        return values;
    }

    public void end() {
        require(!buffer.hasRemaining(), "there are bytes after its numbers");
    }

    private void need(long bytes) {
        require(bytes <= buffer.remaining(), "it promises more numbers than it holds");
    }
}

package org.isotherm.core.numeric;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes big-endian numbers for a {@link Decoder}. */
public final class Encoder {
    private ByteBuffer buffer = ByteBuffer.allocate(4096);

    public void putInt(int value) {
        room(Integer.BYTES).putInt(value);
    }

    public void putLong(long value) {
        room(Long.BYTES).putLong(value);
    }

    /** The values alone; the reader must know their number. */
    public void putDoubles(double... values) {
        ByteBuffer target = room(Double.BYTES * values.length);
        for (double value : values) {
            target.putDouble(value);
        }
    }

    public byte[] toBytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.addExact(Math.multiplyExact(buffer.position(), 2), bytes))
                    .put(buffer.flip());
        }
        return buffer;
    }
}

package org.isotherm.formats.tdms;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a channel has in each chunk of a segment.
 *
 * @param bytes all that its values take
 * @param scaler where they lie, if DAQmx wrote them
 */
record RawIndex(
        DataType type, long count, long bytes, @Nullable Scaler scaler) {
    private static final int FORMAT_CHANGING = 0x1269;
    private static final Set<Integer> DIGITAL_LINE = Set.of(0x126a, 0x1369);

    /**
     * DAQmx fills a chunk with one buffer for each device, and a buffer with rows of all its channels.
     *
     * @param widths the bytes of a row in each buffer
     */
    record Scaler(int buffer, int offset, List<Integer> widths) {}

    /** Reads the index that follows its first four bytes, and notes on the channel what cannot be read. */
    static RawIndex read(int header, ByteBuffer metadata, TdmsObject channel) {
        int code = metadata.getInt();
        if (metadata.getInt() != 1) {
            throw new IllegalStateException("An array must have one dimension.");
        }
        long count = Objects.checkIndex(metadata.getLong(), 1L << 48);
        boolean digital = DIGITAL_LINE.contains(header);
        if (header != FORMAT_CHANGING && !digital) {
            DataType type = DataType.of(code);
            if (type == DataType.EXTENDED || type == DataType.COMPLEX_SINGLE || type == DataType.COMPLEX_DOUBLE) {
                channel.obstacle = type == DataType.EXTENDED ? "has extended precision" : "is complex";
            }
            long bytes = type == DataType.STRING ? metadata.getLong() : count * type.bytes;
            Objects.checkFromToIndex(count * type.bytes, bytes, 1L << 53);
            return new RawIndex(type, count, bytes, null);
        }
        int scalers = metadata.getInt();
        int first = metadata.position();
        if (digital || scalers != 1) {
            channel.obstacle = digital ? "is a DAQmx digital line" : "is DAQmx raw data with several scalers";
        }
        metadata.position(first + Math.multiplyExact(Objects.checkIndex(scalers - 1, 1 << 16) + 1, digital ? 17 : 20));
        List<Integer> widths = new ArrayList<>();
        for (int left = metadata.getInt(); left > 0; left--) {
            widths.add(Objects.checkIndex(metadata.getInt(), 1 << 20));
        }
        DataType type = DataType.ofDaqmx(metadata.getInt(first));
        Scaler scaler = new Scaler(metadata.getInt(first + 4), digital ? 0 : metadata.getInt(first + 8), widths);
        Objects.checkFromIndexSize(scaler.offset(), digital ? 1 : type.bytes, widths.get(scaler.buffer()));
        return new RawIndex(type, count, count * type.bytes, scaler);
    }

    /** The same with a share of the values. */
    RawIndex times(long numerator, long denominator) {
        long fewer = Math.multiplyExact(count, numerator) / denominator;
        if (type == DataType.STRING) {
            throw new IllegalStateException("A chunk with texts is incomplete.");
        }
        return new RawIndex(type, fewer, fewer * type.bytes, scaler);
    }
}

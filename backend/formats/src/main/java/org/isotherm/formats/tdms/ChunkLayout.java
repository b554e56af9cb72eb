package org.isotherm.formats.tdms;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Where each channel's values lie in the chunks of a segment. */
record ChunkLayout(long bytes, ByteOrder order, Map<TdmsObject, Place> places) {
    /** A channel's values begin at an offset in the chunk, and follow each other at a stride. */
    record Place(RawIndex index, long offset, int stride) {
        /** How many of them lie whole in the first bytes of a chunk. */
        long valuesIn(long length) {
            if (index.type() == DataType.STRING) {
                return length >= offset + index.bytes() ? index.count() : 0;
            }
            long behindFirst = length - offset - index.type().bytes;
            return behindFirst < 0 ? 0 : Math.min(index.count(), behindFirst / stride + 1);
        }
    }

    static ChunkLayout of(Map<TdmsObject, RawIndex> channels, boolean interleaved, ByteOrder order) {
        if (channels.values().stream().anyMatch(index -> index.scaler() != null)) {
            return ofDaqmx(channels, order);
        }
        boolean inRows = interleaved && channels.size() > 1;
        int row =
                channels.values().stream().mapToInt(index -> index.type().bytes).sum();
        Map<TdmsObject, Place> places = new HashMap<>();
        long bytes = 0;
        long inRow = 0;
        for (Map.Entry<TdmsObject, RawIndex> channel : channels.entrySet()) {
            RawIndex index = channel.getValue();
            if (inRows
                    && (index.type() == DataType.STRING
                            || index.count()
                                    != channels.values().iterator().next().count())) {
                throw new IllegalStateException("Interleaved channels must have as many values each, of a fixed size.");
            }
            places.put(
                    channel.getKey(),
                    inRows ? new Place(index, inRow, row) : new Place(index, bytes, index.type().bytes));
            inRow += index.type().bytes;
            bytes = Math.addExact(bytes, index.bytes());
        }
        return new ChunkLayout(bytes, order, places);
    }

    private static ChunkLayout ofDaqmx(Map<TdmsObject, RawIndex> channels, ByteOrder order) {
        List<Integer> widths = scalerOf(channels.values().iterator().next()).widths();
        long[] starts = new long[widths.size() + 1];
        for (RawIndex index : channels.values()) {
            int buffer = scalerOf(index).buffer();
            starts[buffer + 1] = Math.max(starts[buffer + 1], Math.multiplyExact(index.count(), widths.get(buffer)));
        }
        for (int buffer = 1; buffer < starts.length; buffer++) {
            starts[buffer] = Math.addExact(starts[buffer], starts[buffer - 1]);
        }
        Map<TdmsObject, Place> places = new HashMap<>();
        channels.forEach((channel, index) -> {
            RawIndex.Scaler scaler = scalerOf(index);
            places.put(
                    channel, new Place(index, starts[scaler.buffer()] + scaler.offset(), widths.get(scaler.buffer())));
        });
        return new ChunkLayout(starts[widths.size()], order, places);
    }

    private static RawIndex.Scaler scalerOf(RawIndex index) {
        return Objects.requireNonNull(index.scaler(), "DAQmx data cannot share a segment with other data.");
    }
}

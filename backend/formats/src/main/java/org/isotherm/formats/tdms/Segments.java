package org.isotherm.formats.tdms;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Words;

/** Walks a file's segments once, for their metadata. The raw data stay on the disk. */
final class Segments {
    private static final int TAG = 0x6d534454;
    private static final int LEAD_IN_BYTES = 28;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final int NO_DATA = -1;
    private static final int INDEX_AS_BEFORE = 0;

    /** About what a segment takes in memory, and what an object, a property or a place in a layout does. */
    private static final int SEGMENT_BYTES = 48;

    private static final int ENTRY_BYTES = 200;

    /** The raw data of one segment: chunks of one layout, the last of which may be cut off. */
    record Data(long start, long bytes, ChunkLayout layout) {}

    final Map<String, TdmsObject> objects = new LinkedHashMap<>();
    final List<Data> data = new ArrayList<>();
    boolean cutOff;

    private final ReadLimits limits;
    private final Map<ChunkLayout, ChunkLayout> layouts = new HashMap<>();

    /** The objects of the current segment, in order, and whether each has data in it. */
    private final Map<TdmsObject, Boolean> listed = new LinkedHashMap<>();

    private long held;

    Segments(FileWindow file, ReadLimits limits) throws IOException {
        this.limits = limits;
        for (long at = 0; at < file.size() && !cutOff; ) {
            at = segment(file, at);
        }
    }

    /** Answers where the next one begins. */
    private long segment(FileWindow file, long at) throws IOException {
        long left = file.size() - at - LEAD_IN_BYTES;
        // A logger that loses power leaves zeros at the end of its file.
        if (left < 0
                || (file.at(at, Long.BYTES).getLong() == 0
                        && file.at(file.size() - Long.BYTES, Long.BYTES).getLong() == 0)) {
            cutOff = true;
            return at;
        }
        ByteBuffer leadIn = file.at(at, LEAD_IN_BYTES);
        if (leadIn.getInt() != TAG) {
            throw new IllegalStateException("No segment begins where the last one ends.");
        }
        int contents = leadIn.getInt();
        ByteOrder order = (contents & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        long stated = leadIn.order(order).getLong(12);
        long metadata = leadIn.getLong(20);
        cutOff = stated == -1 || stated > left;
        long length = cutOff ? left : stated;
        if (cutOff && metadata > length) {
            return at;
        }
        Objects.checkFromToIndex(metadata, length, left);
        if ((contents & HAS_METADATA) != 0) {
            if ((contents & NEW_OBJECT_LIST) != 0) {
                listed.clear();
            }
            hold(metadata);
            ByteBuffer bytes =
                    file.at(at + LEAD_IN_BYTES, Math.toIntExact(metadata)).order(order);
            for (int count = bytes.getInt(); count > 0; count--) {
                object(bytes);
            }
            hold(-metadata);
        }
        if (length > metadata) {
            rawData(at + LEAD_IN_BYTES + metadata, length - metadata, (contents & INTERLEAVED) != 0, order);
        }
        return at + LEAD_IN_BYTES + length;
    }

    private void object(ByteBuffer metadata) {
        TdmsObject object = objects.computeIfAbsent(text(metadata), path -> {
            hold(2L * (ENTRY_BYTES + path.length()));
            return new TdmsObject(path);
        });
        int header = metadata.getInt();
        if (header != NO_DATA && header != INDEX_AS_BEFORE) {
            object.index = RawIndex.read(header, metadata, object);
        }
        listed.put(object, header != NO_DATA);
        for (int count = metadata.getInt(); count > 0; count--) {
            String name = text(metadata);
            Object value = property(metadata);
            if (name.startsWith("wf_") || name.startsWith("NI_") || name.equals("unit_string")) {
                hold(
                        value.equals(object.properties.get(name))
                                ? 0
                                : (long) ENTRY_BYTES
                                        + name.length()
                                        + value.toString().length());
                object.set(name, value);
            }
        }
    }

    private static Object property(ByteBuffer metadata) {
        DataType type = DataType.of(metadata.getInt());
        if (type == DataType.STRING) {
            return text(metadata);
        }
        int at = metadata.position();
        metadata.position(at + type.bytes);
        if (type == DataType.TIMESTAMP) {
            return DataType.micros(metadata, at);
        }
        return type.number(metadata, at);
    }

    private static String text(ByteBuffer metadata) {
        int length = metadata.getInt();
        Cells decoded = new Cells();
        int start = metadata.arrayOffset() + metadata.position();
        metadata.position(metadata.position() + Objects.checkIndex(length, metadata.remaining() + 1));
        // The specification says UTF-8, but older programs wrote the code page of Windows.
        decoded.beginLine(0, metadata.array(), start);
        decoded.endLine(start + length, false);
        return decoded.whole();
    }

    private void rawData(long start, long bytes, boolean interleaved, ByteOrder order) {
        Map<TdmsObject, RawIndex> channels = new LinkedHashMap<>();
        listed.forEach((object, hasData) -> {
            if (hasData && Objects.requireNonNull(object.index).count() > 0) {
                channels.put(object, object.index);
            }
        });
        ChunkLayout layout = ChunkLayout.of(channels, interleaved, order);
        if (layout.bytes() == 0 && cutOff) {
            return;
        }
        long rest = cutOff ? 0 : bytes % layout.bytes();
        add(start, bytes - rest, layout);
        if (rest > 0) {
            // A whole segment may end in a smaller chunk, in which each channel has the same share of its values.
            channels.replaceAll((channel, index) -> index.times(rest, layout.bytes()));
            add(start + bytes - rest, rest, ChunkLayout.of(channels, interleaved, order));
        }
    }

    private void add(long start, long bytes, ChunkLayout found) {
        if (bytes == 0 || found.bytes() == 0) {
            return;
        }
        ChunkLayout layout = layouts.computeIfAbsent(found, fresh -> {
            hold(ENTRY_BYTES * (1L + fresh.places().size()));
            return fresh;
        });
        hold(SEGMENT_BYTES);
        data.add(new Data(start, bytes, layout));
        layout.places()
                .forEach((channel, place) -> channel.add(
                        place.index().type(),
                        bytes / layout.bytes() * place.index().count() + place.valuesIn(bytes % layout.bytes())));
    }

    private void hold(long bytes) {
        held += bytes;
        if (held > limits.inMemoryBytes()) {
            throw new TooLargeException("A TDMS file's metadata are read in memory, and this one's exceed the limit of "
                    + Words.count(limits.inMemoryBytes(), "byte") + ". Defragment the file, or split it.");
        }
    }
}

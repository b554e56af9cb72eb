package org.isotherm.formats.tdms;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.isotherm.formats.binary.FileWindow;
import org.isotherm.formats.cell.Cells;

/** Streams one channel's values through all segments. Behind the last one, its cells are empty. */
final class ChannelCursor {
    private static final int MOST_VALUES = 256;
    private static final int MOST_BYTES = 1 << 16;
    private static final int LONGEST_TEXT = 256;

    private final FileWindow file;
    private final TdmsObject channel;
    private final DoubleUnaryOperator scale;
    private final List<Segments.Data> segments;
    private final long[] values = new long[MOST_VALUES];
    private String text = "";
    private int size;
    private int next;
    private int segment;
    private long chunk;
    private long done;

    ChannelCursor(FileWindow file, TdmsObject channel, DoubleUnaryOperator scale, List<Segments.Data> segments) {
        this.file = file;
        this.channel = channel;
        this.scale = scale;
        this.segments = segments;
    }

    void addTo(Cells row) throws IOException {
        if (next == size && !fill()) {
            row.addText("");
        } else if (channel.type == DataType.STRING) {
            row.addText(text);
            next++;
        } else if (channel.type == DataType.TIMESTAMP) {
            row.addTime(values[next++], true);
        } else {
            row.addNumber(Double.longBitsToDouble(values[next++]));
        }
    }

    private boolean fill() throws IOException {
        for (; segment < segments.size(); segment++, chunk = 0) {
            Segments.Data data = segments.get(segment);
            ChunkLayout.Place place = data.layout().places().get(channel);
            for (; place != null && chunk < data.bytes(); chunk += data.layout().bytes(), done = 0) {
                long left = place.valuesIn(data.bytes() - chunk) - done;
                if (left > 0) {
                    read(
                            data.start() + chunk + place.offset(),
                            place,
                            left,
                            data.layout().order());
                    done += size;
                    next = 0;
                    return true;
                }
            }
        }
        return false;
    }

    private void read(long start, ChunkLayout.Place place, long left, ByteOrder order) throws IOException {
        DataType type = place.index().type();
        int stride = place.stride();
        if (type == DataType.STRING) {
            long texts = place.index().count() * stride;
            int from = done == 0
                    ? 0
                    : file.at(start + (done - 1) * stride, stride).order(order).getInt();
            int to = file.at(start + done * stride, stride).order(order).getInt();
            Objects.checkFromToIndex(from, to, place.index().bytes() - texts);
            text = StandardCharsets.UTF_8
                    .decode(file.at(start + texts + from, Math.min(to - from, LONGEST_TEXT)))
                    .toString();
            size = 1;
            return;
        }
        size = (int) Math.min(left, Math.min(MOST_VALUES, MOST_BYTES / stride + 1));
        ByteBuffer bytes =
                file.at(start + done * stride, (size - 1) * stride + type.bytes).order(order);
        for (int i = 0; i < size; i++) {
            values[i] = type == DataType.TIMESTAMP
                    ? DataType.micros(bytes, i * stride)
                    : Double.doubleToRawLongBits(scale.applyAsDouble(type.number(bytes, i * stride)));
        }
    }
}

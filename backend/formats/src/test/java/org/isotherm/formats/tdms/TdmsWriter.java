package org.isotherm.formats.tdms;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Writes TDMS for tests, a segment at a time, after NI's "TDMS File Format Internal Structure". */
public final class TdmsWriter {
    static final int NEW_LIST = 1 << 2;
    static final int INTERLEAVED = 1 << 5;
    static final int BIG_ENDIAN = 1 << 6;
    static final int I16 = 2;
    static final int DOUBLE = 10;
    static final Instant START = Instant.parse("2024-03-14T00:00:00.25Z");

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private ByteBuffer metadata;
    private int flags;
    private int objects;

    /** Two waveforms in three segments. */
    public static byte[] sample() {
        return new TdmsWriter()
                .segment(NEW_LIST)
                .object("/'g'/'a'", index(DOUBLE, 2), waveform(1, "unit_string", "mm"))
                .object("/'g'/'b'", index(I16, 2), waveform(1, linear(0, 0.5, 10)))
                .data(1.0, 2.0, (short) 2, (short) 4)
                .segment(0)
                .data(3.0, 4.0, (short) 6, (short) 8)
                .segment(0)
                .object("/'g'/'a'", List.of(-1))
                .object("/'g'/'b'", List.of(0))
                .data((short) -2, (short) -4)
                .bytes();
    }

    static List<Object> index(int type, long count) {
        return List.of(20, type, 1, count);
    }

    static Object[] waveform(double step, Object... more) {
        return Stream.concat(Stream.of("wf_start_time", START, "wf_increment", step), Stream.of(more))
                .toArray();
    }

    static Object[] linear(int scale, double slope, double intercept) {
        String own = "NI_Scale[" + scale + "]_";
        return new Object[] {
            own + "Scale_Type", "Linear", own + "Linear_Slope", slope, own + "Linear_Y_Intercept", intercept
        };
    }

    TdmsWriter segment(int with) {
        flags = with;
        objects = 0;
        metadata = buffer().putInt(0);
        return this;
    }

    /** The properties are names and values in turn. */
    TdmsWriter object(String path, List<Object> index, Object... properties) {
        objects++;
        put(metadata, path);
        index.forEach(part -> put(metadata, part));
        metadata.putInt(properties.length / 2);
        for (int at = 0; at < properties.length; at += 2) {
            Object value = properties[at + 1];
            put(metadata, properties[at]);
            metadata.putInt(
                    value instanceof String
                            ? 0x20
                            : value instanceof Instant ? 0x44 : value instanceof Integer ? 7 : DOUBLE);
            put(metadata, value);
        }
        return this;
    }

    /** Ends the segment with these values. */
    TdmsWriter data(Object... values) {
        ByteBuffer raw = buffer();
        Stream.of(values).forEach(value -> put(raw, value));
        int described = objects == 0 ? 0 : metadata.putInt(0, objects).position();
        ByteBuffer leadIn =
                ByteBuffer.allocate(28).order(ByteOrder.LITTLE_ENDIAN).put("TDSm".getBytes(StandardCharsets.US_ASCII));
        leadIn.putInt(flags | (objects > 0 ? 2 : 0) | (values.length > 0 ? 8 : 0))
                .order(raw.order());
        file.writeBytes(leadIn.putInt(4713)
                .putLong(described + raw.position())
                .putLong(described)
                .array());
        file.write(metadata.array(), metadata.arrayOffset(), described);
        file.write(raw.array(), raw.arrayOffset(), raw.position());
        return this;
    }

    byte[] bytes() {
        return file.toByteArray();
    }

    private ByteBuffer buffer() {
        return ByteBuffer.allocate(1 << 16)
                .order((flags & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    }

    private static void put(ByteBuffer to, Object value) {
        if (value instanceof String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            to.putInt(bytes.length).put(bytes);
        } else if (value instanceof Instant time) {
            long seconds = time.getEpochSecond() + 2_082_844_800L;
            long fraction = (long) (time.getNano() / 1e9 * 0x1p62) << 2;
            boolean little = to.order() == ByteOrder.LITTLE_ENDIAN;
            to.putLong(little ? fraction : seconds).putLong(little ? seconds : fraction);
        } else if (value instanceof Double number) {
            to.putDouble(number);
        } else if (value instanceof Short number) {
            to.putShort(number);
        } else if (value instanceof Long number) {
            to.putLong(number);
        } else if (value instanceof Integer number) {
            to.putInt(number);
        } else {
            to.put((byte[]) value);
        }
    }
}

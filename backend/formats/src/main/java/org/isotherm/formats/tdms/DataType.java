package org.isotherm.formats.tdms;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeReader;

/** The types of values and properties. */
enum DataType {
    /** Of a channel without values. */
    VOID(0),
    I8(1),
    I16(2),
    I32(4),
    I64(8),
    U8(1),
    U16(2),
    U32(4),
    U64(8),
    SINGLE(4),
    DOUBLE(8),
    BOOLEAN(1),
    TIMESTAMP(16),
    /** A chunk of texts has where each ends, and then their bytes. */
    STRING(4),
    EXTENDED(16),
    COMPLEX_SINGLE(8),
    COMPLEX_DOUBLE(16);

    /** From 1904 to 1970. */
    static final long EPOCH = -2_082_844_800L * Stamp.SECOND;

    private static final List<DataType> OF_DAQMX = List.of(U8, I8, U16, I16, U32, I32, U64, I64, SINGLE, DOUBLE);

    final int bytes;

    DataType(int bytes) {
        this.bytes = bytes;
    }

    static DataType of(int code) {
        return switch (code) {
            case 0 -> VOID;
            case 1, 2, 3, 4, 5, 6, 7, 8 ->
                List.of(I8, I16, I32, I64, U8, U16, U32, U64).get(code - 1);
            case 0x09, 0x19 -> SINGLE;
            case 0x0a, 0x1a -> DOUBLE;
            case 0x0b, 0x1b -> EXTENDED;
            case 0x20 -> STRING;
            case 0x21 -> BOOLEAN;
            case 0x44 -> TIMESTAMP;
            case 0x08000c -> COMPLEX_SINGLE;
            case 0x10000d -> COMPLEX_DOUBLE;
            default ->
                throw new Refusal("The TDMS file is damaged, or has data of the type 0x" + Integer.toHexString(code)
                        + ", which cannot be read.");
        };
    }

    /** DAQmx numbers the types in its own way. */
    static DataType ofDaqmx(int code) {
        return code == -1 ? TIMESTAMP : OF_DAQMX.get(code);
    }

    /** NaN for the types that are no real number. */
    double number(ByteBuffer data, int at) {
        return switch (this) {
            case I8 -> data.get(at);
            case I16 -> data.getShort(at);
            case I32 -> data.getInt(at);
            case I64 -> (double) data.getLong(at);
            case U8 -> Byte.toUnsignedInt(data.get(at));
            case U16 -> Short.toUnsignedInt(data.getShort(at));
            case U32 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case U64 -> (double) data.getLong(at) + (data.getLong(at) < 0 ? 0x1p64 : 0);
            case SINGLE -> data.getFloat(at);
            case DOUBLE -> data.getDouble(at);
            case BOOLEAN -> data.get(at) == 0 ? 0 : 1;
            default -> Double.NaN;
        };
    }

    /** A timestamp counts 2^-64 seconds since 1904 in UTC. Answers microseconds since 1970, or none for zero. */
    static long micros(ByteBuffer data, int at) {
        boolean little = data.order() == ByteOrder.LITTLE_ENDIAN;
        long seconds = data.getLong(little ? at + 8 : at);
        long fraction = data.getLong(little ? at : at + 8);
        return seconds <= 0 || seconds > 1L << 38
                ? TimeReader.NO_TIME
                : EPOCH + seconds * Stamp.SECOND + Math.round((double) (fraction >>> 11) * 0x1p-53 * Stamp.SECOND);
    }
}

package org.isotherm.formats.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.isotherm.formats.time.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * A flat column, and what its stored values mean.
 *
 * @param width the bytes of a value, or 0 if they vary or it is a bit
 * @param block makes room for so many of its values
 */
record ParquetColumn(String name, Type type, int width, boolean optional, IntFunction<ColumnBlock> block) {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** Arrow's widest decimal has so many digits. */
    private static final int MOST_DECIMALS = 76;

    /** Null for a nested column, and for one that holds neither numbers, times nor text. */
    static @Nullable ParquetColumn of(SchemaElement element) {
        if (element.getNum_children() > 0
                || !element.isSetType()
                || element.getRepetition_type() == FieldRepetitionType.REPEATED) {
            return null;
        }
        int width = switch (element.getType()) {
            case BOOLEAN, BYTE_ARRAY -> 0;
            case INT32, FLOAT -> 4;
            case INT64, DOUBLE -> 8;
            case INT96 -> 12;
            case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
        };
        IntFunction<ColumnBlock> block = meaning(element);
        boolean optional = element.getRepetition_type() == FieldRepetitionType.OPTIONAL;
        return block == null ? null : new ParquetColumn(element.getName(), element.getType(), width, optional, block);
    }

    /** Whether its values are strings of bytes, rather than fitting a long. */
    boolean isBytes() {
        return type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY || type == Type.INT96;
    }

    /** The index that pandas stores for a table from which rows were dropped. */
    boolean isRowNumber() {
        return name.matches("__index_level_\\d+__")
                && type == Type.INT64
                && block.apply(0) instanceof ColumnBlock.Numbers;
    }

    /** The logical type comes first. Older writers give only the converted type. */
    private static @Nullable IntFunction<ColumnBlock> meaning(SchemaElement element) {
        LogicalType logical = Objects.requireNonNullElseGet(element.getLogicalType(), LogicalType::new);
        ConvertedType converted = element.getConverted_type();
        if (logical.isSetDECIMAL() || converted == ConvertedType.DECIMAL) {
            return decimals(logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale());
        }
        return switch (element.getType()) {
            case BOOLEAN -> numbers(bit -> bit);
            case FLOAT -> numbers(bits -> Float.intBitsToFloat((int) bits));
            case DOUBLE -> numbers(Double::longBitsToDouble);
            case INT32, INT64 -> ofIntegers(element.getType(), logical, converted);
            case INT96 -> rows -> new ColumnBlock.Times(rows, true, stored -> stored, ParquetColumn::int96);
            case BYTE_ARRAY ->
                logical.isSetBSON() || logical.isSetGEOMETRY() || logical.isSetGEOGRAPHY()
                        ? null
                        : texts(Long::toString);
            case FIXED_LEN_BYTE_ARRAY ->
                logical.isSetFLOAT16()
                        ? rows -> new ColumnBlock.Numbers(rows, stored -> stored, ParquetColumn::float16)
                        : null;
        };
    }

    private static IntFunction<ColumnBlock> ofIntegers(
            Type type, LogicalType logical, @Nullable ConvertedType converted) {
        if (logical.isSetTIMESTAMP()) {
            TimestampType stamp = logical.getTIMESTAMP();
            return times(stamp.isIsAdjustedToUTC(), micros(stamp.getUnit()));
        }
        if (converted == ConvertedType.TIMESTAMP_MILLIS || converted == ConvertedType.TIMESTAMP_MICROS) {
            return times(true, converted == ConvertedType.TIMESTAMP_MILLIS ? ParquetColumn::fromMillis : time -> time);
        }
        if (logical.isSetDATE() || converted == ConvertedType.DATE) {
            return texts(day -> LocalDate.ofEpochDay(day).toString());
        }
        if (logical.isSetTIME() || converted == ConvertedType.TIME_MILLIS || converted == ConvertedType.TIME_MICROS) {
            LongUnaryOperator micros = logical.isSetTIME()
                    ? micros(logical.getTIME().getUnit())
                    : type == Type.INT32 ? ParquetColumn::fromMillis : time -> time;
            return texts(time -> LocalTime.MIDNIGHT
                    .plusNanos(1000 * micros.applyAsLong(time))
                    .toString());
        }
        boolean unsigned = logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : converted == ConvertedType.UINT_32 || converted == ConvertedType.UINT_64;
        double wrap = !unsigned ? 0 : type == Type.INT32 ? 0x1p32 : 0x1p64;
        return numbers(value -> value < 0 ? value + wrap : value);
    }

    private static IntFunction<ColumnBlock> decimals(int scale) {
        Objects.checkIndex(scale, MOST_DECIMALS + 1);
        double divisor = Math.pow(10, scale);
        // Dividing two doubles that are exact gives the nearest double, and is far quicker than BigDecimal.
        LongToDoubleFunction small = digits -> scale <= 22 && Math.abs((double) digits) < 0x1p53
                ? digits / divisor
                : BigDecimal.valueOf(digits, scale).doubleValue();
        return rows -> new ColumnBlock.Numbers(rows, small, bytes -> {
            BigInteger digits = new BigInteger(bytes);
            return digits.bitLength() < Long.SIZE
                    ? small.applyAsDouble(digits.longValue())
                    : digits.doubleValue() / divisor;
        });
    }

    private static IntFunction<ColumnBlock> numbers(LongToDoubleFunction value) {
        return rows -> new ColumnBlock.Numbers(rows, value, bytes -> Double.NaN);
    }

    private static IntFunction<ColumnBlock> times(boolean utc, LongUnaryOperator micros) {
        return rows -> new ColumnBlock.Times(rows, utc, micros, ParquetColumn::int96);
    }

    private static IntFunction<ColumnBlock> texts(LongFunction<String> text) {
        return rows -> new ColumnBlock.Texts(rows, text);
    }

    private static LongUnaryOperator micros(TimeUnit unit) {
        if (unit.isSetNANOS()) {
            return nanos -> Math.floorDiv(nanos, 1000) + (Math.floorMod(nanos, 1000) >= 500 ? 1 : 0);
        }
        return unit.isSetMILLIS() ? ParquetColumn::fromMillis : time -> time;
    }

    private static long fromMillis(long millis) {
        return Math.abs(millis / 1000) < Long.MAX_VALUE / Stamp.SECOND ? millis * 1000 : Long.MAX_VALUE;
    }

    /** Nanoseconds since midnight, and the Julian day. */
    private static long int96(byte[] bytes) {
        ByteBuffer value = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long micros = (value.getLong() + 500) / 1000;
        return fromMillis((value.getInt() - JULIAN_DAY_OF_1970) * (Stamp.DAY / 1000) + micros / 1000) + micros % 1000;
    }

    private static double float16(byte[] bytes) {
        int exponent = (bytes[1] >> 2) & 31;
        int fraction = (bytes[1] & 3) << 8 | (bytes[0] & 0xff);
        double size = Math.scalb((double) (exponent == 0 ? 2 * fraction : 1024 + fraction), exponent - 25);
        return exponent == 31 ? Double.NaN : bytes[1] < 0 ? -size : size;
    }
}

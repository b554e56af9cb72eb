package org.isotherm.formats.tob;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.Stamp;
import org.isotherm.formats.time.TimeReader;

/** A field of a record. Its type fixes its size and its byte order. Values come out as in the logger's TOA5. */
record Field(int bytes, ByteOrder order, BiConsumer<ByteBuffer, Cells> decoder) {
    /** From 1970 to 1990. */
    private static final long EPOCH_SECONDS = 631_152_000;

    private static final double[] DIVISORS = {1, 10, 100, 1000};
    private static final Pattern TEXT = Pattern.compile("ASCII\\(([1-9]\\d{0,4})\\)");

    static Field of(String type, String name) {
        String known = type.toUpperCase(Locale.ROOT);
        ByteOrder order = known.matches("FP2|IEEE[48]B|U?INT[24]|NSEC") ? BIG_ENDIAN : LITTLE_ENDIAN;
        Matcher text = TEXT.matcher(known);
        if (text.matches()) {
            int length = Integer.parseInt(text.group(1));
            return new Field(length, order, (record, row) -> row.addText(text(record, length)));
        }
        return switch (known) {
            case "FP2" -> number(2, order, record -> fp2(record.getShort()));
            case "IEEE4", "IEEE4L", "IEEE4B" -> number(4, order, ByteBuffer::getFloat);
            case "IEEE8", "IEEE8L", "IEEE8B" -> number(8, order, ByteBuffer::getDouble);
            case "SHORT", "INT2" -> number(2, order, ByteBuffer::getShort);
            case "USHORT", "UINT2" ->
                number(2, order, record -> unless(0xffff, Short.toUnsignedInt(record.getShort())));
            case "LONG", "INT4" -> number(4, order, record -> unless(Integer.MIN_VALUE, record.getInt()));
            case "ULONG", "UINT4" -> number(4, order, record -> (double) Integer.toUnsignedLong(record.getInt()));
            case "BOOL" -> number(1, order, record -> record.get() == 0 ? 0 : -1);
            case "BOOL2" -> number(2, order, record -> record.getShort() == 0 ? 0 : -1);
            case "BOOL4" -> number(4, order, record -> record.getInt() == 0 ? 0 : -1);
            case "BOOL8" -> number(1, order, record -> Byte.toUnsignedInt(record.get()));
            case "SECNANO", "NSEC" -> time(order, true);
            default ->
                throw new Refusal("The TOB1 field " + Words.quote(name) + " has the type " + Words.quote(type)
                        + ", which cannot be read. Convert the file to TOA5.");
        };
    }

    /** Seconds since 1990 by the logger's clock, and perhaps nanoseconds. */
    static Field time(ByteOrder order, boolean nanoseconds) {
        return new Field(nanoseconds ? 8 : 4, order, (record, row) -> {
            long seconds = EPOCH_SECONDS + Integer.toUnsignedLong(record.getInt());
            long nanos = nanoseconds ? Integer.toUnsignedLong(record.getInt()) : 0;
            // More than a second of nanoseconds shows that the records are out of step.
            row.addTime(
                    nanos < 1_000_000_000 ? seconds * Stamp.SECOND + (nanos + 500) / 1000 : TimeReader.NO_TIME, false);
        });
    }

    private static Field number(int bytes, ByteOrder order, ToDoubleFunction<ByteBuffer> value) {
        return new Field(bytes, order, (record, row) -> row.addNumber(value.applyAsDouble(record)));
    }

    /** An integer has no NAN, so the logger stores the end of its range. */
    private static double unless(int missing, int value) {
        return value == missing ? Double.NaN : value;
    }

    /** A sign, two bits for the decimals and 13 for the digits. The largest digits stand for the infinities and NAN. */
    private static double fp2(short bits) {
        int digits = bits & 0x1fff;
        int decimals = (bits >> 13) & 3;
        return decimals == 0 && digits >= 8190 ? Double.NaN : (bits < 0 ? -digits : digits) / DIVISORS[decimals];
    }

    private static String text(ByteBuffer record, int length) {
        String text = new String(record.array(), record.arrayOffset() + record.position(), length, Cells.WINDOWS_1252);
        record.position(record.position() + length);
        return text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'));
    }
}

package org.isotherm.formats.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Looks at text eight bytes at a time, with the first byte lowest in a long. Cells vary in length, so a loop over their
 * bytes costs a mispredicted branch for each.
 */
public final class ByteWords {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long TOPS = 0x8080808080808080L;

    private ByteWords() {}

    /** The first place from here on with the delimiter or a control character up to carriage return, or the end. */
    public static int nextBreak(byte[] bytes, int from, int end, byte delimiter) {
        long delimiters = delimiter * ONES;
        int at = from;
        for (; at + 16 <= end; at += 16) {
            int first = Long.numberOfTrailingZeros(breaks((long) LONGS.get(bytes, at), delimiters));
            int second = Long.numberOfTrailingZeros(breaks((long) LONGS.get(bytes, at + 8), delimiters));
            int bit = first + (first >> 6) * second;
            if (bit < 128) {
                return at + (bit >> 3);
            }
        }
        while (at < end && bytes[at] != delimiter && (bytes[at] & 0xff) > '\r') {
            at++;
        }
        return at;
    }

    /** Sets the top bit of the first such byte; later bytes may be marked wrongly. */
    private static long breaks(long word, long delimiters) {
        long matched = word ^ delimiters;
        return (((matched - ONES) & ~matched) | ((word - ('\r' + 1) * ONES) & ~word)) & TOPS;
    }

    /** The values of the eight digits before the end, of which only the last so many are kept. */
    static long digitsBefore(byte[] bytes, int end, int kept) {
        int dropped = 4 * (8 - Math.max(0, Math.min(8, kept)));
        return ((long) LONGS.get(bytes, end - 8) ^ ('0' * ONES)) & (-1L << dropped << dropped);
    }

    /** Sets the top bit of every byte that is not the value of a digit. */
    static long notDigits(long digits) {
        return (((digits & ~TOPS) + (0x80 - 10) * ONES) | digits) & TOPS;
    }

    /** The number that eight digits make. */
    static long number(long digits) {
        long pairs = (digits * 10 + (digits >>> 8)) & 0x00ff00ff00ff00ffL;
        long quads = (pairs * 100 + (pairs >>> 16)) & 0x0000ffff0000ffffL;
        return (quads * 10_000 + (quads >>> 32)) & 0xffffffffL;
    }
}

package org.isotherm.formats.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;

/** The values of a page that are strings of bytes, in the encodings of the Parquet specification. */
@FunctionalInterface
interface ByteStrings {
    byte[] next();

    /** PLAIN: of a fixed width, or with 0 each behind its length. */
    static ByteStrings plain(ByteBuffer page, int width) {
        return () -> take(page, width > 0 ? width : page.getInt());
    }

    /** DELTA_LENGTH_BYTE_ARRAY: all lengths, then all bytes. */
    static ByteStrings afterLengths(ByteBuffer page) {
        Integers lengths = takeLengths(page);
        long[] length = new long[1];
        return () -> {
            lengths.read(length, 1);
            return take(page, (int) length[0]);
        };
    }

    /** DELTA_BYTE_ARRAY: how much each shares with the one before, then the rest of each. */
    static ByteStrings afterPrefixes(ByteBuffer page) {
        Integers prefixes = takeLengths(page);
        ByteStrings suffixes = afterLengths(page);
        long[] prefix = new long[1];
        byte[][] last = {new byte[0]};
        return () -> {
            prefixes.read(prefix, 1);
            int shared = Objects.checkIndex((int) prefix[0], last[0].length + 1);
            byte[] suffix = suffixes.next();
            last[0] = Arrays.copyOf(last[0], shared + suffix.length);
            System.arraycopy(suffix, 0, last[0], shared, suffix.length);
            return last[0];
        };
    }

    private static Integers takeLengths(ByteBuffer page) {
        Integers lengths = new Integers.Deltas(page.slice().order(ByteOrder.LITTLE_ENDIAN), false);
        new Integers.Deltas(page, false).skipAll();
        return lengths;
    }

    private static byte[] take(ByteBuffer page, int length) {
        byte[] bytes = new byte[Objects.checkIndex(length, page.remaining() + 1)];
        page.get(bytes);
        return bytes;
    }
}

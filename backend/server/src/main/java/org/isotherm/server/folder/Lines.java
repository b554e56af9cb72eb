package org.isotherm.server.folder;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Lines in bytes, in any encoding that extends ASCII. */
final class Lines {
    private Lines() {}

    static int count(byte[] bytes) {
        int lines = 0;
        for (byte next : bytes) {
            lines += next == '\n' ? 1 : 0;
        }
        return lines;
    }

    /** So many lines, or all that have an end. */
    static byte[] first(byte[] bytes, int most) {
        int end = 0;
        int lines = 0;
        for (int i = 0; i < bytes.length && lines < most; i++) {
            if (bytes[i] == '\n') {
                end = i + 1;
                lines++;
            }
        }
        return end == bytes.length ? bytes : Arrays.copyOf(bytes, end);
    }

    static byte[] complete(byte[] bytes) {
        return first(bytes, Integer.MAX_VALUE);
    }

    /** Some programs give a file its final size first, and fill it afterwards. */
    static byte[] beforeZeros(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                return Arrays.copyOf(bytes, i);
            }
        }
        return bytes;
    }

    /** Whether they hold nothing but white space and the old end-of-file mark. */
    static boolean blank(byte[] bytes) {
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] >= 0 && bytes[i] <= ' ');
    }
}

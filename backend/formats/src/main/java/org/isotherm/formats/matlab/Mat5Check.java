package org.isotherm.formats.matlab;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.isotherm.formats.ReadLimits;

/**
 * Walks the tags of a version 5 file and checks every size against the bytes that are there. The library that reads the
 * file allocates whatever a tag claims.
 */
final class Mat5Check {
    private static final int HEADER_BYTES = 128;
    private static final int INT32 = 5;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;
    private static final int STRUCT_CLASS = 2;
    private static final int OBJECT_CLASS = 3;
    private static final int SPARSE_CLASS = 5;
    private static final int OPAQUE_CLASS = 17;

    private final boolean littleEndian;
    private int matrices;

    private Mat5Check(boolean littleEndian) {
        this.littleEndian = littleEndian;
    }

    /** An IOException means that the file is damaged. */
    static void check(Path file, ReadLimits limits) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            in.skipNBytes(HEADER_BYTES - 2);
            Mat5Check check = new Mat5Check(in.readShort() == ('I' << 8 | 'M'));
            long unpacked = 0;
            for (long left = Files.size(file) - HEADER_BYTES; left > 0; ) {
                long type = check.word(in);
                long length = check.word(in);
                left -= 8 + length;
                require(left >= 0 && (type == MATRIX || type == COMPRESSED));
                InputStream element = BoundedInputStream.builder()
                        .setInputStream(in)
                        .setMaxCount(length)
                        .setPropagateClose(false)
                        .get();
                try (DataInputStream body = new DataInputStream(
                        type == MATRIX ? element : new BufferedInputStream(new InflaterInputStream(element)))) {
                    require(type == MATRIX || check.word(body) == MATRIX);
                    long size = type == MATRIX ? length : check.word(body);
                    unpacked += size;
                    if (unpacked > limits.inMemoryBytes()) {
                        throw Bounds.tooLarge(limits);
                    }
                    check.matrix(body, size, 0);
                    // Reading to the end verifies the checksum.
                    require(body.skip(8) < 8 && body.read() < 0);
                }
                in.skipNBytes(length - ((BoundedInputStream) element).getCount());
            }
        }
    }

    private void matrix(DataInputStream in, long size, int depth) throws IOException {
        Bounds.check(depth, ++matrices);
        long arrayClass = 0;
        long left = size;
        for (int part = 0; left > 0; part++) {
            long tag = word(in);
            boolean small = tag >>> 16 != 0;
            long length = small ? 0 : word(in);
            long padded = Math.min((length + 7) / 8 * 8, left - 8);
            require(padded >= length && (!small || tag >>> 16 <= 4));
            left -= 8 + padded;
            if (small) {
                in.skipNBytes(4);
            } else if (tag == MATRIX) {
                matrix(in, length, depth + 1);
                in.skipNBytes(padded - length);
            } else if (part == 0) {
                require(length == 8);
                arrayClass = word(in) & 0xff;
                in.skipNBytes(4);
            } else if (part == 1 && arrayClass != OPAQUE_CLASS) {
                require(tag == INT32 && length <= 4L * Bounds.DEEPEST);
                double elements = 1;
                for (int dimension = 0; dimension < length / 4; dimension++) {
                    elements *= (double) word(in);
                }
                boolean mayBeHollow = arrayClass == STRUCT_CLASS || arrayClass == OBJECT_CLASS;
                require(arrayClass == SPARSE_CLASS || elements <= (double) left + (mayBeHollow ? 1000 : 0));
                in.skipNBytes(padded - length / 4 * 4);
            } else {
                in.skipNBytes(padded);
            }
        }
    }

    private long word(DataInputStream in) throws IOException {
        int word = in.readInt();
        return Integer.toUnsignedLong(littleEndian ? Integer.reverseBytes(word) : word);
    }

    private static void require(boolean sound) throws IOException {
        if (!sound) {
            throw new IOException("An element's size does not match its contents.");
        }
    }
}

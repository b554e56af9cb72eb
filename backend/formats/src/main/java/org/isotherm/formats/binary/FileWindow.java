package org.isotherm.formats.binary;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Reads a file at any position, through one buffer. A range outside the file is an {@link IndexOutOfBoundsException},
 * since the file's own offsets led there.
 */
public final class FileWindow implements Closeable {
    private static final int LEAST_BYTES = 1 << 13;

    private final RandomAccessFile file;
    private final long length;
    private byte[] buffer = new byte[0];
    private long from;
    private long to;

    public FileWindow(Path path) throws IOException {
        length = Files.size(path);
        file = new RandomAccessFile(path.toFile(), "r");
    }

    public long size() {
        return length;
    }

    /** These bytes in little-endian order, valid until the next call. */
    public ByteBuffer at(long position, int size) throws IOException {
        Objects.checkFromIndexSize(position, size, length);
        if (position < from || position + size > to) {
            int wanted = (int) Math.min(Math.max(size, LEAST_BYTES), length - position);
            buffer = wanted > buffer.length ? new byte[wanted] : buffer;
            file.seek(position);
            file.readFully(buffer, 0, wanted);
            from = position;
            to = position + wanted;
        }
        return ByteBuffer.wrap(buffer, (int) (position - from), size).slice().order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

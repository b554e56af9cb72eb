package org.isotherm.server.intake;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.UUID;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.RowSink;
import org.isotherm.server.series.RowBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps rows as blocks while they wait to be used: a few in memory, and more in a temporary file. */
final class BlockSpool implements RowSink, AutoCloseable {

    private static final int MOST_VALUES_IN_MEMORY = 16_384;

    /** Before each block in the file: its rows, and 1 if it has times. */
    private static final int HEAD_BYTES = 2 * Integer.BYTES;

    private final Path folder;
    private RowBuffer buffer = new RowBuffer(0, false, block -> {});
    private @Nullable RowBlock first;
    private @Nullable FileChannel file;
    private long fileSize;
    private int width;

    BlockSpool(Path folder) {
        this.folder = folder;
    }

    @Override
    public void start(List<Channel> channels, boolean timed) {
        close();
        buffer = new RowBuffer(channels.size(), timed, this::keep);
    }

    @Override
    public void accept(RowBlock block) {
        buffer.add(block);
    }

    RowBatch finish(ReadResult result) {
        buffer.flush();
        return new RowBatch(result.channels(), result.timed(), result.rows(), blocks(), result.warnings());
    }

    /** Adds a block as it is. */
    void keep(RowBlock block) {
        width = block.columns().length;
        try {
            if (first == null && file == null && block.rows() * (width + 1L) <= MOST_VALUES_IN_MEMORY) {
                first = block;
            } else {
                write(block);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Iterable<RowBlock> blocks() {
        return Blocks::new;
    }

    @Override
    public void close() {
        first = null;
        fileSize = 0;
        try {
            if (file != null) {
                file.close();
                file = null;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void write(RowBlock block) throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    folder.resolve("rows-" + UUID.randomUUID()), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        }
        long[] times = block.times();
        writeAll(
                file,
                ByteBuffer.allocate(HEAD_BYTES)
                        .putInt(block.rows())
                        .putInt(times == null ? 0 : 1)
                        .flip());
        ByteBuffer bytes = ByteBuffer.allocate(block.rows() * Long.BYTES);
        if (times != null) {
            bytes.asLongBuffer().put(times);
            writeAll(file, bytes);
        }
        for (double[] column : block.columns()) {
            bytes.asDoubleBuffer().put(column);
            writeAll(file, bytes);
        }
    }

    private void writeAll(FileChannel to, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            fileSize += to.write(bytes);
        }
        bytes.clear();
    }

    private final class Blocks implements Iterator<RowBlock> {
        private @Nullable RowBlock inMemory = first;
        private long position;

        @Override
        public boolean hasNext() {
            return inMemory != null || position < fileSize;
        }

        @Override
        public RowBlock next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            RowBlock block = inMemory == null ? readBlock() : inMemory;
            inMemory = null;
            return block;
        }

        private RowBlock readBlock() {
            ByteBuffer head = read(HEAD_BYTES);
            int rows = head.getInt();
            long[] times = head.getInt() == 0 ? null : new long[rows];
            if (times != null) {
                read(rows * Long.BYTES).asLongBuffer().get(times);
            }
            double[][] columns = new double[width][rows];
            for (double[] column : columns) {
                read(rows * Double.BYTES).asDoubleBuffer().get(column);
            }
            return new RowBlock(rows, times, columns);
        }

        private ByteBuffer read(int length) {
            ByteBuffer bytes = ByteBuffer.allocate(length);
            try {
                while (bytes.hasRemaining()) {
                    if (Objects.requireNonNull(file).read(bytes, position + bytes.position()) < 0) {
                        throw new EOFException("A temporary file has been cut short.");
                    }
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            position += length;
            return bytes.flip();
        }
    }
}

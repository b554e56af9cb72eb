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
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.ReadResult;
import org.isotherm.formats.RowSink;
import org.isotherm.server.series.RowBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps a file's rows as blocks the size of a chunk: the first in memory, and any others in a temporary file. */
final class BlockSpool implements RowSink, AutoCloseable {
    private final Path folder;
    private final List<Supplier<RowBlock>> blocks = new ArrayList<>();
    private RowBuffer buffer = new RowBuffer(0, false, block -> {});
    private @Nullable FileChannel file;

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
        return new RowBatch(
                result.channels(),
                result.timed(),
                result.rows(),
                () -> blocks.stream().map(Supplier::get).iterator(),
                result.warnings());
    }

    @Override
    public void close() {
        blocks.clear();
        try {
            if (file != null) {
                file.close();
                file = null;
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void keep(RowBlock block) {
        try {
            blocks.add(blocks.isEmpty() ? () -> block : write(block));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Stored write(RowBlock block) throws IOException {
        if (file == null) {
            Path path = folder.resolve("rows-" + UUID.randomUUID());
            file = FileChannel.open(path, CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        }
        long[] times = block.times();
        Stored stored = new Stored(file, file.position(), block.rows(), block.columns().length, times != null);
        ByteBuffer bytes = ByteBuffer.allocate(block.rows() * Long.BYTES);
        if (times != null) {
            bytes.asLongBuffer().put(times);
            writeAll(file, bytes);
        }
        for (double[] column : block.columns()) {
            bytes.asDoubleBuffer().put(column);
            writeAll(file, bytes);
        }
        return stored;
    }

    private static void writeAll(FileChannel file, ByteBuffer bytes) throws IOException {
        while (bytes.hasRemaining()) {
            file.write(bytes);
        }
        bytes.clear();
    }

    private record Stored(FileChannel file, long start, int rows, int width, boolean timed)
            implements Supplier<RowBlock> {
        @Override
        public RowBlock get() {
            long[] times = timed ? new long[rows] : null;
            if (times != null) {
                read(0).asLongBuffer().get(times);
            }
            double[][] columns = new double[width][rows];
            for (int column = 0; column < width; column++) {
                read(timed ? column + 1 : column).asDoubleBuffer().get(columns[column]);
            }
            return new RowBlock(rows, times, columns);
        }

        private ByteBuffer read(int array) {
            ByteBuffer bytes = ByteBuffer.allocate(rows * Long.BYTES);
            try {
                while (bytes.hasRemaining()) {
                    if (file.read(bytes, start + (long) array * bytes.capacity() + bytes.position()) < 0) {
                        throw new EOFException("A temporary file has been cut short.");
                    }
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            return bytes.flip();
        }
    }
}

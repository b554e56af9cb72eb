package org.isotherm.formats.read;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A stable merge sort of rows by time, in bounded memory: what does not fit goes to disk in sorted runs. */
final class RowSorter implements Closeable {
    /** Takes a row; the array is used again. */
    interface Rows {
        void accept(long time, double[] values);
    }

    private static final int WRITE_BYTES = 1 << 18;

    private final int width;
    private final int rowBytes;
    private final int memoryBytes;
    private final int capacity;
    private final Scratch scratch;
    private final List<Long> runEnds = new ArrayList<>();
    private long[] times = new long[0];
    private double[] values = new double[0];
    private int size;
    private @Nullable FileChannel file;

    RowSorter(int width, int memoryBytes, Scratch scratch) {
        this.width = width;
        this.memoryBytes = memoryBytes;
        this.scratch = scratch;
        rowBytes = Long.BYTES * (width + 1);
        capacity = Math.max(2, memoryBytes / (rowBytes + 2 * Integer.BYTES));
    }

    void add(long time, double[] row) throws IOException {
        if (size == capacity) {
            spill();
        }
        if (size == times.length) {
            times = Arrays.copyOf(times, Math.min(capacity, 4 * size + 64));
            values = Arrays.copyOf(values, times.length * width);
        }
        times[size] = time;
        System.arraycopy(row, 0, values, size++ * width, width);
    }

    void drainTo(Rows target) throws IOException {
        double[] row = new double[width];
        if (file == null) {
            for (int index : order()) {
                System.arraycopy(values, index * width, row, 0, width);
                target.accept(times[index], row);
            }
            return;
        }
        FileChannel runs = spill();
        times = new long[0];
        values = new double[0];
        PriorityQueue<Run> queue =
                new PriorityQueue<>(Comparator.comparingLong(Run::time).thenComparingLong(run -> run.end));
        long start = 0;
        for (long end : runEnds) {
            Run run = new Run(runs, start, end, Math.max(1, memoryBytes / runEnds.size() / rowBytes) * rowBytes);
            if (run.hasRow()) {
                queue.add(run);
            }
            start = end;
        }
        while (!queue.isEmpty()) {
            Run run = queue.remove();
            long time = run.buffer.getLong();
            for (int column = 0; column < width; column++) {
                row[column] = run.buffer.getDouble();
            }
            target.accept(time, row);
            if (run.hasRow()) {
                queue.add(run);
            }
        }
    }

    private FileChannel spill() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    scratch.newFile(),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        ByteBuffer buffer = ByteBuffer.allocate(WRITE_BYTES + rowBytes).order(ByteOrder.nativeOrder());
        for (int index : order()) {
            buffer.putLong(times[index]);
            for (int column = 0; column < width; column++) {
                buffer.putDouble(values[index * width + column]);
            }
            if (buffer.position() >= WRITE_BYTES) {
                write(buffer, file);
            }
        }
        write(buffer, file);
        runEnds.add(file.position());
        size = 0;
        return file;
    }

    private static void write(ByteBuffer buffer, FileChannel to) throws IOException {
        buffer.flip();
        while (buffer.hasRemaining()) {
            to.write(buffer);
        }
        buffer.clear();
    }

    /** The indexes of the rows in memory by time. The JDK sorts no primitives stably by a key. */
    private int[] order() {
        int[] from = new int[size];
        int[] to = new int[size];
        Arrays.setAll(from, index -> index);
        for (int length = 1; length < size; length *= 2) {
            for (int start = 0; start < size; start += 2 * length) {
                int middle = Math.min(start + length, size);
                int end = Math.min(middle + length, size);
                int left = start;
                int right = middle;
                for (int at = start; at < end; at++) {
                    boolean takeLeft = right == end || (left < middle && times[from[left]] <= times[from[right]]);
                    to[at] = takeLeft ? from[left++] : from[right++];
                }
            }
            int[] merged = to;
            to = from;
            from = merged;
        }
        return from;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    /** A sorted stretch of the file, read a buffer at a time. */
    private static final class Run {
        final FileChannel file;
        final long end;
        final ByteBuffer buffer;
        long position;

        Run(FileChannel file, long start, long end, int bufferBytes) {
            this.file = file;
            this.end = end;
            position = start;
            buffer = ByteBuffer.allocate(bufferBytes)
                    .order(ByteOrder.nativeOrder())
                    .limit(0);
        }

        long time() {
            return buffer.getLong(buffer.position());
        }

        boolean hasRow() throws IOException {
            if (!buffer.hasRemaining()) {
                buffer.clear().limit((int) Math.min(buffer.capacity(), end - position));
                while (buffer.hasRemaining()) {
                    if (file.read(buffer, position + buffer.position()) < 0) {
                        throw new EOFException("A temporary file of sorted rows was cut short.");
                    }
                }
                position += buffer.flip().limit();
            }
            return buffer.hasRemaining();
        }
    }
}

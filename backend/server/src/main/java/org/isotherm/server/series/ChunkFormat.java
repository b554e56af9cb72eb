package org.isotherm.server.series;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;
import org.isotherm.server.series.Summary.Cell;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a chunk: little-endian longs and doubles, followed by a CRC-32C.
 *
 * <ul>
 *   <li>Keys: one for each row, or only the first two where all steps are equal.
 *   <li>Values: one for each row, or only one where all are equal.
 *   <li>A summary's keys: first key, last key and rows of each cell.
 *   <li>A summary's values: count, least, greatest and mean of each cell.
 * </ul>
 *
 * The checksum also covers the chunk's id, size and keys and the column's position, so bytes in the wrong place fail.
 */
final class ChunkFormat {
    static final int VERSION = 1;

    /** The position of the keys. The series' columns follow. */
    static final int KEYS = 0;

    private ChunkFormat() {}

    /** The bytes of one position in one form. */
    static byte[] encode(Chunk chunk, int position, Rows rows) {
        ByteBuffer bytes;
        if (position == KEYS) {
            long[] keys = rows.keys();
            int length = evenlySpaced(keys) ? Math.min(2, keys.length) : keys.length;
            bytes = allocate(length);
            bytes.asLongBuffer().put(keys, 0, length);
        } else {
            double[] values = rows.columns()[position - 1];
            int length = constant(values) ? 1 : values.length;
            bytes = allocate(length);
            bytes.asDoubleBuffer().put(values, 0, length);
        }
        return seal(chunk, position, bytes);
    }

    static byte[] encode(Chunk chunk, int position, List<Cell> cells) {
        ByteBuffer bytes = allocate(cells.size() * (position == KEYS ? 3 : 4));
        for (Cell cell : cells) {
            if (position == KEYS) {
                bytes.putLong(cell.firstKey()).putLong(cell.lastKey()).putLong(cell.rows());
            } else {
                ColumnStatistics values = cell.columns()[position - 1];
                bytes.putLong(values.count()).putDouble(values.min()).putDouble(values.max());
                bytes.putDouble(values.mean());
            }
        }
        return seal(chunk, position, bytes);
    }

    static boolean intact(Chunk chunk, int position, byte[] stored) {
        int end = stored.length - Integer.BYTES;
        return end > 0 && wrap(stored).getInt(end) == checksum(chunk, position, stored);
    }

    static long[] keys(byte[] stored, int rows) {
        long[] keys = new long[rows];
        int length = stored.length / Long.BYTES;
        wrap(stored).asLongBuffer().get(keys, 0, length);
        for (int row = length; row < rows; row++) {
            keys[row] = keys[0] + row * (keys[1] - keys[0]);
        }
        return keys;
    }

    /** Null stands for a column that the chunk is too old to have. */
    static double[] values(byte @Nullable [] stored, int rows) {
        if (stored == null) {
            return Rows.missing(rows);
        }
        double[] values = new double[rows];
        int length = stored.length / Double.BYTES;
        wrap(stored).asDoubleBuffer().get(values, 0, length);
        Arrays.fill(values, length, rows, values[0]);
        return values;
    }

    static List<Cell> cells(byte[] keys, List<byte @Nullable []> columns) {
        List<Cell> cells = new ArrayList<>();
        ByteBuffer spans = wrap(keys);
        while (spans.remaining() > Integer.BYTES) {
            cells.add(
                    new Cell(spans.getLong(), spans.getLong(), spans.getLong(), new ColumnStatistics[columns.size()]));
        }
        for (int column = 0; column < columns.size(); column++) {
            byte[] stored = columns.get(column);
            ByteBuffer bytes = stored == null ? null : wrap(stored);
            for (Cell cell : cells) {
                cell.columns()[column] = bytes == null
                        ? ColumnStatistics.EMPTY
                        : new ColumnStatistics(
                                bytes.getLong(), bytes.getDouble(), bytes.getDouble(), bytes.getDouble());
            }
        }
        return cells;
    }

    private static boolean evenlySpaced(long[] keys) {
        for (int row = 2; row < keys.length; row++) {
            if (keys[row] - keys[row - 1] != keys[1] - keys[0]) {
                return false;
            }
        }
        return true;
    }

    private static boolean constant(double[] values) {
        for (double value : values) {
            if (Double.compare(value, values[0]) != 0) {
                return false;
            }
        }
        return true;
    }

    private static ByteBuffer allocate(int numbers) {
        return wrap(new byte[numbers * Long.BYTES + Integer.BYTES]);
    }

    private static ByteBuffer wrap(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    // Every buffer here wraps a whole array of its own.
    @SuppressWarnings("ByteBufferBackingArray")
    private static byte[] seal(Chunk chunk, int position, ByteBuffer bytes) {
        return bytes.putInt(bytes.capacity() - Integer.BYTES, checksum(chunk, position, bytes.array()))
                .array();
    }

    private static int checksum(Chunk chunk, int position, byte[] stored) {
        CRC32C crc = new CRC32C();
        crc.update(wrap(new byte[5 * Long.BYTES])
                .putLong(chunk.id().getMostSignificantBits())
                .putLong(chunk.id().getLeastSignificantBits())
                .putLong(chunk.firstKey())
                .putLong(chunk.lastKey())
                .putInt(chunk.rows())
                .putInt(position)
                .flip());
        crc.update(stored, 0, stored.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}

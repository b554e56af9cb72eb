package org.isotherm.server.series;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a chunk: little-endian longs and doubles, followed by a CRC-32C.
 *
 * <ul>
 *   <li>Keys: one for each row, or only the first two where all steps are equal.
 *   <li>Values: one for each row, or only one where all are equal, or packed as {@link Decimals}. The length tells which.
 *   <li>Values that are a {@link Difference}: only the positions of its two columns, each in 16 bits.
 *   <li>A summary's keys: first key, last key and rows of each cell.
 *   <li>A summary's values: count, least, greatest and mean of each cell.
 * </ul>
 *
 * The checksum also covers the id, size and keys of the rows and the column's position, so misplaced bytes fail.
 * Version 2 added packed values. Their position counts as negative, so that a reader of version 1 refuses them.
 * Version 3 added differences, whose position counts as negative too.
 */
final class ChunkFormat {
    static final int VERSION = 3;

    /** The position of the keys. The series' columns follow. */
    static final int KEYS = 0;

    private static final int DIFFERENCE_BYTES = 2 * Character.BYTES + Integer.BYTES;

    private ChunkFormat() {}

    /** The positions of columns that are given by their indexes in the layout, after that of the keys if wanted. */
    static int[] positions(int[] columns, boolean withKeys) {
        return IntStream.concat(
                        withKeys ? IntStream.of(KEYS) : IntStream.empty(),
                        Arrays.stream(columns).map(column -> column + 1))
                .toArray();
    }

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
            byte[] packed = length == 1 ? null : Decimals.pack(values, Integer.BYTES);
            if (packed != null) {
                return seal(chunk, -position, wrap(packed));
            }
            bytes = allocate(length);
            bytes.asDoubleBuffer().put(values, 0, length);
        }
        return seal(chunk, position, bytes);
    }

    /** The bytes that stand for a difference's values. */
    static byte[] encode(Chunk chunk, Difference difference) {
        ByteBuffer bytes = wrap(new byte[DIFFERENCE_BYTES])
                .putChar((char) (difference.minuend() + 1))
                .putChar((char) (difference.subtrahend() + 1));
        return seal(chunk, -(difference.column() + 1), bytes);
    }

    /** The positions of the two columns whose difference these bytes of rows stand for; none if they hold values. */
    static int[] operands(byte @Nullable [] stored) {
        return stored == null || stored.length != DIFFERENCE_BYTES
                ? new int[0]
                : new int[] {wrap(stored).getChar(0), wrap(stored).getChar(Character.BYTES)};
    }

    /** The values of one stored column less those of another, as bytes for {@link #block}. They have no checksum. */
    static byte[] difference(byte @Nullable [] minuend, byte @Nullable [] subtrahend, int rows) {
        double[] values = values(minuend, rows);
        Vectors.add(values, -1, values(subtrahend, rows));
        byte[] bytes = new byte[rows * Double.BYTES + Integer.BYTES];
        wrap(bytes).asDoubleBuffer().put(values);
        return bytes;
    }

    static byte[] encode(Summarised part, int position, List<Cell> cells) {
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
        return seal(part, position, bytes);
    }

    /** Whether the bytes of a summary are as they were written. */
    static boolean intact(Summarised part, int position, byte[] stored) {
        int end = stored.length - Integer.BYTES;
        return end > 0 && wrap(stored).getInt(end) == checksum(part, position, stored);
    }

    /** The same for any form of a chunk. */
    static boolean intact(Chunk chunk, int position, Detail detail, byte[] stored) {
        boolean shortened = detail == Detail.ROWS
                && position != KEYS
                && (packed(stored, chunk.rows()) || stored.length == DIFFERENCE_BYTES);
        return intact(chunk, shortened ? -position : position, stored);
    }

    /** The rows in the bytes of some {@link #positions}. Null stands for a column that the chunk is too old to have. */
    static RowBlock block(List<byte @Nullable []> stored, int rows, boolean withKeys) {
        int first = withKeys ? 1 : 0;
        double[][] columns = new double[stored.size() - first][];
        Arrays.setAll(columns, column -> values(stored.get(first + column), rows));
        return new RowBlock(rows, withKeys ? keys(Objects.requireNonNull(stored.get(0)), rows) : null, columns);
    }

    /** The cells in such bytes of a summary, which begin with the keys. */
    static List<Cell> cells(List<byte @Nullable []> stored) {
        List<byte @Nullable []> columns = stored.subList(1, stored.size());
        List<Cell> cells = new ArrayList<>();
        ByteBuffer keys = wrap(Objects.requireNonNull(stored.get(0)));
        while (keys.remaining() > Integer.BYTES) {
            cells.add(new Cell(keys.getLong(), keys.getLong(), keys.getLong(), new ColumnStatistics[columns.size()]));
        }
        for (int column = 0; column < columns.size(); column++) {
            byte[] values = columns.get(column);
            ByteBuffer bytes = values == null ? null : wrap(values);
            for (Cell cell : cells) {
                cell.columns()[column] = bytes == null
                        ? ColumnStatistics.EMPTY
                        : new ColumnStatistics(
                                bytes.getLong(), bytes.getDouble(), bytes.getDouble(), bytes.getDouble());
            }
        }
        return cells;
    }

    private static long[] keys(byte[] stored, int rows) {
        long[] keys = new long[rows];
        int length = stored.length / Long.BYTES;
        wrap(stored).asLongBuffer().get(keys, 0, length);
        if (length < rows) {
            long step = keys[1] - keys[0];
            long key = keys[1];
            for (int row = 2; row < rows; row++) {
                key += step;
                keys[row] = key;
            }
        }
        return keys;
    }

    private static double[] values(byte @Nullable [] stored, int rows) {
        if (stored == null) {
            return Rows.missing(rows);
        }
        double[] values = new double[rows];
        if (packed(stored, rows)) {
            Decimals.unpack(stored, values);
        } else {
            int length = stored.length / Double.BYTES;
            wrap(stored).asDoubleBuffer().get(values, 0, length);
            Arrays.fill(values, length, rows, values[0]);
        }
        return values;
    }

    private static boolean packed(byte[] stored, int rows) {
        int length = stored.length - Integer.BYTES;
        return length > Double.BYTES && length < rows * Double.BYTES;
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
    private static byte[] seal(Summarised part, int position, ByteBuffer bytes) {
        return bytes.putInt(bytes.capacity() - Integer.BYTES, checksum(part, position, bytes.array()))
                .array();
    }

    private static int checksum(Summarised part, int position, byte[] stored) {
        CRC32C crc = new CRC32C();
        crc.update(wrap(new byte[5 * Long.BYTES])
                .putLong(part.id().getMostSignificantBits())
                .putLong(part.id().getLeastSignificantBits())
                .putLong(part.firstKey())
                .putLong(part.lastKey())
                .putInt((int) (part.endRow() - part.firstRow()))
                .putInt(position)
                .flip());
        crc.update(stored, 0, stored.length - Integer.BYTES);
        return (int) crc.getValue();
    }
}

package org.isotherm.server.series;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * What a merge changed in up to a chunk's worth of rows: enough to take it back. It names the rows and cells, and holds
 * only the values that were replaced, so it is far smaller than the rows.
 */
public final class Changes {
    private static final int FORMAT = 1;

    private final long[] keys;

    /** Tells apart the rows of one time. Those only come from a first upload, so none is ever put among them. */
    private final int[] ordinals;

    private final BitSet inserted;

    /** The rows that were there without any value, and so stay when their cells are empty again. */
    private final BitSet wereEmpty;

    private final Map<String, Cells> columns;

    /** The rows in which a column changed, those of them that had a value, and these values in order. */
    record Cells(BitSet changed, BitSet replaced, double[] before) {}

    Changes(long[] keys, int[] ordinals, BitSet inserted, BitSet wereEmpty, Map<String, Cells> columns) {
        this.keys = keys;
        this.ordinals = ordinals;
        this.inserted = inserted;
        this.wereEmpty = wereEmpty;
        this.columns = columns;
    }

    /** The time in microseconds of each row that changed, in order; in a series without times, its number. */
    public LongStream keys() {
        return Arrays.stream(keys);
    }

    public long firstKey() {
        return keys[0];
    }

    public long lastKey() {
        return keys[keys.length - 1];
    }

    /** How many stored values gave way to others. */
    public long replacedValues() {
        return columns.values().stream()
                .mapToLong(cells -> cells.before().length)
                .sum();
    }

    /** Whether these changes replaced a value that the earlier ones had put there. */
    public boolean replacedAnyOf(Changes earlier) {
        return columns.entrySet().stream().anyMatch(column -> {
            Cells theirs = earlier.columns.get(column.getKey());
            return theirs != null
                    && column.getValue().replaced().stream()
                            .map(row -> earlier.indexOf(keys[row], ordinals[row]))
                            .anyMatch(row -> row >= 0 && theirs.changed().get(row));
        });
    }

    /** The stored form. Evenly spaced rows take next to nothing in it. */
    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(FORMAT);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(bytes, deflater)))) {
            out.writeInt(keys.length);
            for (int row = 0; row < keys.length; row++) {
                out.writeLong(keys[row] - (row == 0 ? 0 : keys[row - 1]));
                out.writeInt(ordinals[row]);
            }
            write(out, inserted);
            write(out, wereEmpty);
            out.writeInt(columns.size());
            for (Map.Entry<String, Cells> column : columns.entrySet()) {
                out.writeUTF(column.getKey());
                write(out, column.getValue().changed());
                write(out, column.getValue().replaced());
                for (double value : column.getValue().before()) {
                    out.writeDouble(value);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            deflater.end();
        }
        return bytes.toByteArray();
    }

    public static Changes of(byte[] stored) {
        if (stored[0] != FORMAT) {
            throw new IllegalStateException("An append's record has format " + stored[0] + ", from a newer release.");
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(
                new InflaterInputStream(new ByteArrayInputStream(stored, 1, stored.length - 1))))) {
            long[] keys = new long[in.readInt()];
            int[] ordinals = new int[keys.length];
            for (int row = 0; row < keys.length; row++) {
                keys[row] = in.readLong() + (row == 0 ? 0 : keys[row - 1]);
                ordinals[row] = in.readInt();
            }
            BitSet inserted = bits(in);
            BitSet wereEmpty = bits(in);
            Map<String, Cells> columns = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                String name = in.readUTF();
                BitSet changed = bits(in);
                BitSet replaced = bits(in);
                double[] before = new double[replaced.cardinality()];
                for (int index = 0; index < before.length; index++) {
                    before[index] = in.readDouble();
                }
                columns.put(name, new Cells(changed, replaced, before));
            }
            // Only at the stream's end is its checksum compared.
            in.transferTo(OutputStream.nullOutputStream());
            return new Changes(keys, ordinals, inserted, wereEmpty, columns);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    Rows keysAsRows() {
        return new Rows(keys, new double[0][]);
    }

    /** The index of the first row that was inserted, or the number of rows. */
    int firstInserted() {
        return inserted.isEmpty() ? keys.length : inserted.nextSetBit(0);
    }

    /**
     * Takes some of the changes back in the stored rows that hold them, whose arrays it alters. A row goes if no value
     * is left in it, unless it was there without one before, or rows are told apart by their numbers.
     */
    Rows takeBack(int from, int to, Rows stored, Layout layout) {
        int[] places = IntStream.range(from, to)
                .map(row -> stored.firstAtOrAfter(keys[row]) + ordinals[row])
                .toArray();
        // An empty row may have gone with an earlier undo.
        IntPredicate present =
                row -> places[row - from] < stored.size() && stored.keys()[places[row - from]] == keys[row];
        columns.forEach((name, cells) -> {
            double[] values = stored.columns()[layout.columns().indexOf(name)];
            int next = cells.replaced().get(0, from).cardinality();
            for (int row = cells.changed().nextSetBit(from);
                    row >= 0 && row < to;
                    row = cells.changed().nextSetBit(row + 1)) {
                values[places[row - from]] = cells.replaced().get(row) ? cells.before()[next++] : Double.NaN;
            }
        });
        BitSet gone = new BitSet();
        IntStream.range(from, to)
                .filter(row -> layout.timed() && present.test(row) && !wereEmpty.get(row))
                .map(row -> places[row - from])
                .filter(stored::isEmpty)
                .forEach(gone::set);
        return stored.without(gone);
    }

    private int indexOf(long key, int ordinal) {
        int row = Search.first(
                keys.length, index -> keys[index] > key || (keys[index] == key && ordinals[index] >= ordinal));
        return row < keys.length && keys[row] == key && ordinals[row] == ordinal ? row : -1;
    }

    private static void write(DataOutputStream out, BitSet bits) throws IOException {
        byte[] bytes = bits.toByteArray();
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static BitSet bits(DataInputStream in) throws IOException {
        return BitSet.valueOf(in.readNBytes(in.readInt()));
    }
}

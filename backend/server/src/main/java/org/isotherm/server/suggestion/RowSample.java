package org.isotherm.server.suggestion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges.Range;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.RowSource.Extent;

/**
 * A bounded sample of a table's rows, in their order. A small table is taken whole. Of a large one, evenly spread blocks
 * are read and cut into equal parts, and each part gives its fullest row, so that weekly readings are found among hourly
 * weather.
 *
 * @param rows each row's number in the table
 * @param times in microseconds; all 0 unless {@code timed}
 * @param columns an array for each channel
 */
record RowSample(boolean timed, long[] rows, long[] times, double[][] columns) {
    private static final int MOST_ROWS = 16_384;
    private static final int MOST_VALUES = 2_000_000;
    private static final long MOST_VALUES_READ = 12_000_000;

    static RowSample of(RowSource source, Range range, List<String> channels) {
        List<Extent> extents = source.blocks();
        int[] blocks = IntStream.range(0, extents.size())
                .filter(block -> overlap(extents.get(block), range) > 0)
                .toArray();
        double share = MOST_VALUES_READ / ((range.to() - range.from()) * (channels.size() + 1.0));
        int[] read = spread(blocks, (int) Math.max(2, Math.min(blocks.length, share * blocks.length)));
        long available = Arrays.stream(read)
                .mapToLong(block -> overlap(extents.get(block), range))
                .sum();
        int size = (int) Math.min(available, Math.min(MOST_ROWS, MOST_VALUES / (channels.size() + 1)));
        RowSample sample =
                new RowSample(source.timed(), new long[size], new long[size], new double[channels.size()][size]);
        long[] best = new long[size];
        Arrays.fill(best, -1);
        // Ties are broken at random, since a fixed stride could fall in step with the day.
        SplittableRandom random = new SplittableRandom(1);
        long seen = 0;
        for (int index : read) {
            Extent extent = extents.get(index);
            RowBlock block = source.read(index, channels, true);
            int[] present = valuesInEachRow(block);
            int first = (int) Math.max(0, range.from() - extent.firstRow());
            for (int row = first; row < first + overlap(extent, range); row++) {
                int part = (int) (seen++ * size / available);
                long merit = ((long) present[row] << 32) + random.nextInt(Integer.MAX_VALUE);
                if (merit > best[part]) {
                    best[part] = merit;
                    sample.set(part, extent.firstRow(), block, row);
                }
            }
        }
        return sample;
    }

    /** At most so many of the values, evenly spread, with the first and the last. */
    static int[] spread(int[] values, int most) {
        return values.length <= most
                ? values
                : IntStream.range(0, most)
                        .map(i -> values[(int) ((long) i * (values.length - 1) / (most - 1))])
                        .toArray();
    }

    int size() {
        return rows.length;
    }

    /** The rows in which a channel has a value. */
    BitSet present(int channel) {
        BitSet present = new BitSet(size());
        for (int row = 0; row < size(); row++) {
            present.set(row, !Double.isNaN(columns[channel][row]));
        }
        return present;
    }

    /** The time from the first to the last of these rows. */
    double days(BitSet among) {
        return among.isEmpty() ? 0 : (times[among.length() - 1] - times[among.nextSetBit(0)]) / (double) Micros.DAY;
    }

    static BitSet both(BitSet first, BitSet second) {
        BitSet both = (BitSet) first.clone();
        both.and(second);
        return both;
    }

    private void set(int place, long firstRow, RowBlock block, int row) {
        long[] blockTimes = block.times();
        rows[place] = firstRow + row;
        times[place] = blockTimes == null ? 0 : blockTimes[row];
        for (int channel = 0; channel < columns.length; channel++) {
            columns[channel][place] = block.columns()[channel][row];
        }
    }

    private static int[] valuesInEachRow(RowBlock block) {
        int[] counts = new int[block.rows()];
        for (double[] column : block.columns()) {
            for (int row = 0; row < counts.length; row++) {
                counts[row] += Double.isNaN(column[row]) ? 0 : 1;
            }
        }
        return counts;
    }

    private static long overlap(Extent extent, Range range) {
        return Math.min(extent.endRow(), range.to()) - Math.max(extent.firstRow(), range.from());
    }
}

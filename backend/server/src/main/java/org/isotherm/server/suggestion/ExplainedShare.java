package org.isotherm.server.suggestion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * How much of the instruments' variance a channel explains by itself, from 0 to 1: the correlation ratio over bins of the
 * channel with equal counts, less what as many bins would explain by chance, averaged over the instruments.
 */
final class ExplainedShare {
    private static final int MOST_INSTRUMENTS = 16;
    private static final int MOST_ROWS = 4096;
    private static final int MOST_BINS = 24;
    private static final int LEAST_ROWS_IN_A_BIN = 10;

    private final RowSample sample;
    private final List<ChannelValues> values;
    private final int[] instruments;
    private final BitSet read;

    /** @param read the rows in which any instrument has a value */
    ExplainedShare(RowSample sample, List<ChannelValues> values, List<Integer> instruments, BitSet read) {
        this.read = read;
        this.sample = sample;
        this.values = values;
        this.instruments = RowSample.spread(
                instruments.stream().mapToInt(Integer::intValue).toArray(), MOST_INSTRUMENTS);
    }

    double of(int channel) {
        double[] by = sample.columns()[channel];
        int[] ascending = RowSample.both(sample.present(channel), read).stream()
                .boxed()
                .sorted(Comparator.comparingDouble(row -> by[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        return Arrays.stream(instruments)
                .mapToDouble(output -> of(by, RowSample.spread(ascending, MOST_ROWS), output))
                .average()
                .orElse(0);
    }

    private double of(double[] by, int[] ascending, int output) {
        double[] column = sample.columns()[output];
        int[] rows = Arrays.stream(ascending)
                .filter(row -> !Double.isNaN(column[row]))
                .toArray();
        Centred explained = Centred.of(values.get(output).clipped(rows));
        int length = Math.max(LEAST_ROWS_IN_A_BIN, rows.length / MOST_BINS);
        double between = 0;
        int bins = 0;
        for (int from = 0, to; from < rows.length; from = to, bins++) {
            double sum = 0;
            // Equal values share a bin, or their order in time would explain the output.
            for (to = from; to < rows.length && (to < from + length || by[rows[to]] == by[rows[to - 1]]); to++) {
                sum += explained.values()[to];
            }
            between += sum * sum / (to - from);
        }
        double adjusted = 1 - (1 - between / explained.sumOfSquares()) * (rows.length - 1) / (rows.length - bins);
        return bins > 1 && adjusted > 0 ? adjusted : 0;
    }
}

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
    private static final int MOST_ROWS = 2048;
    private static final int MOST_BINS = 24;
    private static final int LEAST_ROWS_IN_A_BIN = 10;

    private final RowSample sample;
    private final List<ChannelValues> values;
    private final int[] instruments;

    ExplainedShare(RowSample sample, List<ChannelValues> values, List<Integer> instruments) {
        this.sample = sample;
        this.values = values;
        this.instruments = RowSample.spread(
                instruments.stream().mapToInt(Integer::intValue).toArray(), MOST_INSTRUMENTS);
    }

    double of(int channel) {
        BitSet present = sample.present(channel);
        return Arrays.stream(instruments)
                .mapToDouble(output -> of(channel, output, RowSample.both(present, sample.present(output))))
                .average()
                .orElse(0);
    }

    private double of(int channel, int output, BitSet shared) {
        double[] by = sample.columns()[channel];
        int[] rows = Arrays.stream(RowSample.spread(shared.stream().toArray(), MOST_ROWS))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> by[row]))
                .mapToInt(Integer::intValue)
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

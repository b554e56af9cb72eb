package org.isotherm.formats.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/**
 * Makes rows from single values, which come in time order as pairs of channel and value. A channel's second value at
 * one time goes into a second row, so that none is lost.
 */
final class Pivot implements RowSorter.Rows {
    private static final int MOST_VALUES_AT_ONE_TIME = 1 << 22;

    private final RowSorter.Rows target;
    private final int[] seen;
    private final List<double[]> rows = new ArrayList<>();
    private int used;
    private long time;

    Pivot(int channels, RowSorter.Rows target) {
        this.target = target;
        seen = new int[channels];
    }

    @Override
    public void accept(long at, double[] channelAndValue) {
        if (at != time) {
            flush();
            time = at;
        }
        int channel = (int) channelAndValue[0];
        int row = seen[channel]++;
        if (row == used) {
            if ((long) used * (seen.length + 4) > MOST_VALUES_AT_ONE_TIME) {
                throw new Refusal(
                        "One channel has more than " + Words.count(used, "value") + " at one time. Check timeColumn.",
                        "timeColumn");
            }
            if (used == rows.size()) {
                rows.add(new double[seen.length]);
            }
            Arrays.fill(rows.get(used++), Double.NaN);
        }
        rows.get(row)[channel] = channelAndValue[1];
    }

    void flush() {
        for (int row = 0; row < used; row++) {
            target.accept(time, rows.get(row));
        }
        used = 0;
        Arrays.fill(seen, 0);
    }
}

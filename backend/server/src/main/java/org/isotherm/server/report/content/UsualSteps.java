package org.isotherm.server.report.content;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.server.chart.Chart;
import org.isotherm.server.series.Snapshot;

/**
 * Finds the usual time between each channel's readings: the median in a few runs of rows, spread evenly over the period.
 * The rows before the period count too, or a sensor that has all but stopped would set its own standard.
 */
final class UsualSteps {
    private static final int RUNS = 5;
    private static final int ROWS_IN_A_RUN = 4000;
    private static final int STEPS_IN_A_RUN = 100;

    private final List<List<Long>> steps = new ArrayList<>();

    /** Never reads a row after the period. */
    UsualSteps(Snapshot rows, List<String> channels, ReportPeriod period) {
        channels.forEach(channel -> steps.add(new ArrayList<>()));
        long from = rows.firstRowAtOrAfter(period.start());
        add(rows.read(Math.max(0, from - ROWS_IN_A_RUN), from, channels));
        for (int run = 1; run <= RUNS; run++) {
            long to = rows.firstRowAtOrAfter(period.end() - (period.end() - period.start()) / RUNS * (RUNS - run));
            add(rows.read(Math.max(Math.max(0, from - 1), to - ROWS_IN_A_RUN), to, channels));
            from = to;
        }
    }

    /** In microseconds, or 0 if unknown. The chart speaks for a channel that is too rare to show in the runs. */
    long of(int channel, Chart chart) {
        List<Long> found = new ArrayList<>(steps.get(channel));
        if (found.isEmpty()) {
            List<Long> counts = chart.channels().get(channel).count();
            int[] filled = IntStream.range(0, counts.size())
                    .filter(index -> counts.get(index) > 0)
                    .toArray();
            for (int index = 1; index < filled.length; index++) {
                long apart = Curve.first(chart.buckets().get(filled[index]))
                        - Curve.first(chart.buckets().get(filled[index - 1]));
                found.add(apart / counts.get(filled[index - 1]));
            }
        }
        found.sort(null);
        return found.isEmpty() ? 0 : found.get((found.size() - 1) / 2);
    }

    private void add(RowBlock run) {
        for (int channel = 0; channel < steps.size() && run.rows() > 0; channel++) {
            long[] times = Objects.requireNonNull(run.times());
            int later = -1;
            int taken = 0;
            for (int row = run.rows() - 1; row >= 0 && taken < STEPS_IN_A_RUN; row--) {
                if (!Double.isNaN(run.columns()[channel][row])) {
                    if (later >= 0 && times[later] > times[row]) {
                        steps.get(channel).add(times[later] - times[row]);
                        taken++;
                    }
                    later = row;
                }
            }
        }
    }
}

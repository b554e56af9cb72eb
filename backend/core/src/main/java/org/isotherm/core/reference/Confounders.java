package org.isotherm.core.reference;

import java.util.Arrays;
import java.util.List;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;

/** Takes the confounders of consecutive rows from their channels, through each one's lag. */
public final class Confounders {
    private final int[] columns;
    private final MovingAverage[] averages;
    private final boolean lagged;

    public Confounders(FitSettings settings, List<Range> plausible) {
        List<Confounder> confounders = settings.confounders();
        List<String> channels = settings.channels();
        columns = confounders.stream()
                .mapToInt(c -> channels.indexOf(c.channel()))
                .toArray();
        averages = new MovingAverage[columns.length];
        Arrays.setAll(averages, c -> new MovingAverage(confounders.get(c).lagMicros(), plausible.get(c)));
        lagged = confounders.stream().anyMatch(confounder -> confounder.lagMicros() > 0);
    }

    public List<MovingAverage> averages() {
        return List.of(averages);
    }

    /** Writes each confounder's values for some rows of a block, from the start of its array in {@code result}. */
    public void next(RowBlock block, int from, int to, double[][] result) {
        long[] times = block.times();
        if (lagged && times == null) {
            throw new UnusableInputException("A confounder has a lag, so every row needs a time.");
        }
        for (int c = 0; c < columns.length; c++) {
            double[] raw = block.columns()[columns[c]];
            if (times == null || !lagged) {
                System.arraycopy(raw, from, result[c], 0, to - from);
            } else {
                for (int i = from; i < to; i++) {
                    result[c][i - from] = averages[c].next(times[i], raw[i]);
                }
            }
        }
    }
}

package org.isotherm.formats.doubt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.sensor.SensorWatch;
import org.isotherm.formats.time.Stamp;
import org.jspecify.annotations.Nullable;

/** Finds channels that jump between a few levels in a fixed cycle, as the rows of several sensors in turn do. */
final class Cycles {
    private static final int ROWS = 400;
    private static final int LONGEST = 64;
    private static final int FEWEST_TURNS = 4;
    private static final int FEWEST_ROWS = 12;

    /** The usual jump is at least so many times what a level moves from one turn to the next. */
    private static final double CONTRAST = 10;

    /** In rows that follow each other faster, in microseconds, such a cycle is a vibration. */
    private static final long VIBRATION_STEP = 20_000;

    private final List<String> names = new ArrayList<>();
    private int length;

    void lookAt(RowBlock block, List<Channel> channels) {
        int rows = Math.min(ROWS, block.rows());
        long[] times = block.times();
        if (rows < FEWEST_ROWS
                || (times != null
                        && times[1] != times[0]
                        && Math.abs(times[rows - 1] - times[0]) < rows * VIBRATION_STEP)) {
            return;
        }
        for (int channel = 0; channel < channels.size(); channel++) {
            int found = cycle(Arrays.stream(block.columns()[channel], 0, rows)
                    .filter(Double::isFinite)
                    .toArray());
            if (found > 0 && !isDay(found, times) && (length == 0 || found == length)) {
                length = found;
                names.add(channels.get(channel).name());
            }
        }
    }

    /** A few readings a day, evenly spread, follow the sun. */
    private static boolean isDay(int length, long @Nullable [] times) {
        return times != null && Math.abs(Math.abs(times[1] - times[0]) * length - Stamp.DAY) < Stamp.DAY / 100;
    }

    /** The length of the cycle, or 0. */
    private static int cycle(double[] values) {
        if (values.length < FEWEST_ROWS) {
            return 0;
        }
        double[] jumps = new double[values.length - 1];
        double path = 0;
        double bends = 0;
        for (int row = 1; row < values.length; row++) {
            jumps[row - 1] = Math.abs(values[row] - values[row - 1]);
            path += jumps[row - 1];
            bends += row < 2 ? 0 : Math.abs(values[row] - 2 * values[row - 1] + values[row - 2]);
        }
        // A daily wave comes round too, but smoothly.
        if (bends < 0.9 * path) {
            return 0;
        }
        Arrays.sort(jumps);
        double near = jumps[jumps.length / 2] / CONTRAST;
        for (int length = 2; near > 0 && length <= Math.min(LONGEST, values.length / FEWEST_TURNS); length++) {
            if (comesRound(values, length, near)) {
                return isCounter(values, length) ? 0 : length;
            }
        }
        return 0;
    }

    private static boolean comesRound(double[] values, int length, double near) {
        int allowed = (values.length - length) / 4;
        for (int row = length; row < values.length && allowed >= 0; row++) {
            allowed -= Math.abs(values[row] - values[row - length]) > near ? 1 : 0;
        }
        return allowed >= 0;
    }

    /** The minutes of the hour, or a switch, come round exactly. Measurements do not. */
    private static boolean isCounter(double[] values, int length) {
        long moved = IntStream.range(length, values.length)
                .filter(row ->
                        Math.abs(values[row] - values[row - length]) > 1e-9 * Math.abs(values[row] - values[row - 1]))
                .count();
        return moved == 0 || Arrays.stream(values).distinct().count() <= length;
    }

    void report(Findings findings) {
        if (length > 0) {
            SensorWatch.warn(
                    "The values of " + Words.list(names) + " jump between levels that come round every " + length
                            + " rows.",
                    findings);
        }
    }
}

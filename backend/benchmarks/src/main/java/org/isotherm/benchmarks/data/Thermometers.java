package org.isotherm.benchmarks.data;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.RowBlock;

/**
 * A simulated recording with further thermometers. Each follows the recording's temperature with a lag of its own, from
 * a quarter of an hour upwards, and has a local warmth that comes and goes and that moves one of the outputs.
 */
public record Thermometers(Recording recording, int count) {
    private static final double WARMTH_SECONDS = 3 * 3600;
    /** What an output moves by for each kelvin of local warmth: a little more than its own scatter. */
    private static final double EFFECT = 0.15;

    public List<String> names() {
        return IntStream.rangeClosed(1, count).mapToObj(c -> "T" + c).toList();
    }

    /** All rows in memory: the recording's channels, and then the thermometers. */
    public ArrayRowSource inMemory() {
        int rows = Math.toIntExact(recording.rows());
        int outputs = recording.outputs();
        RowBlock all = recording.block(0, rows);
        double[][] columns = Arrays.copyOf(all.columns(), outputs + 1 + count);
        double[] temperature = columns[outputs];
        double fading = Math.exp(-1 / (WARMTH_SECONDS * recording.hertz()));
        for (int c = 0; c < count; c++) {
            SplittableRandom random = new SplittableRandom(-1L - c);
            double uptake = 1 - Math.exp(-1 / (900 * Math.pow(1.5, c) * recording.hertz()));
            double[] readings = new double[rows];
            double lagged = temperature[0];
            double warmth = 0;
            for (int row = 0; row < rows; row++) {
                lagged += uptake * (temperature[row] - lagged);
                warmth = fading * warmth + Math.sqrt(1 - fading * fading) * random.nextGaussian();
                readings[row] = lagged + warmth + 0.05 * random.nextGaussian();
                columns[c % outputs][row] += EFFECT * warmth;
            }
            columns[outputs + 1 + c] = readings;
        }
        return ArrayRowSource.of(
                Stream.concat(recording.channels().stream(), names().stream()).toList(), all.times(), columns);
    }
}

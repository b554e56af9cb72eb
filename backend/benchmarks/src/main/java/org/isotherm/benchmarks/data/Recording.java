package org.isotherm.benchmarks.data;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.RowBlock;

/**
 * A simulated recording: the temperature {@code T}, and outputs whose means, variances and correlations depend on it.
 * The same arguments always give the same values, which have five decimals.
 *
 * @param hertz rows in a second, a divisor of 1,000
 */
public record Recording(long rows, int outputs, int hertz) {
    public static final String CONFOUNDER = "T";
    static final double DECIMALS = 1e5;

    private static final long START_SECONDS =
            Instant.parse("2021-03-01T00:00:00Z").getEpochSecond();
    private static final double DAY_SECONDS = 86_400;

    public List<String> outputNames() {
        return IntStream.rangeClosed(1, outputs).mapToObj(j -> "x" + j).toList();
    }

    /** The outputs, and then the confounder. */
    public List<String> channels() {
        return Stream.concat(outputNames().stream(), Stream.of(CONFOUNDER)).toList();
    }

    /** A row's time in microseconds. */
    public long time(long row) {
        return START_SECONDS * 1_000_000 + row * (1_000_000 / hertz);
    }

    /** Any rows, also beyond the last, with the columns of {@link #channels()}. The noise is seeded by the first. */
    public RowBlock block(long firstRow, int count) {
        SplittableRandom random = new SplittableRandom(firstRow);
        long[] times = new long[count];
        double[][] columns = new double[outputs + 1][count];
        double z = 0;
        for (int i = 0; i < count; i++) {
            long row = firstRow + i;
            times[i] = time(row);
            if (i == 0 || row % hertz == 0) {
                z = round(temperature(row / hertz) + 0.05 * random.nextGaussian());
            }
            double frost = 1 / (1 + z * z / 40);
            double shared = (0.3 + frost) * random.nextGaussian();
            for (int j = 0; j < outputs; j++) {
                double mean = 2 + j % 7 - 0.02 * z + 0.4 * frost;
                columns[j][i] = round(mean + 0.1 * (shared + (0.6 + 0.5 * frost) * random.nextGaussian()));
            }
            columns[outputs][i] = z;
        }
        return new RowBlock(count, times, columns);
    }

    /** All rows in memory. */
    public ArrayRowSource inMemory() {
        RowBlock all = block(0, Math.toIntExact(rows));
        return ArrayRowSource.of(channels(), all.times(), all.columns());
    }

    /** Some rows as the body of a request to score or store them. */
    public String json(long firstRow, int count) {
        RowBlock block = block(firstRow, count);
        List<String> names = channels();
        StringBuilder json = new StringBuilder("{\"rows\":[");
        for (int i = 0; i < count; i++) {
            json.append(i == 0 ? "{\"time\":\"" : ",{\"time\":\"").append(instant(firstRow + i));
            for (int c = 0; c < names.size(); c++) {
                json.append(c == 0 ? "\",\"values\":{\"" : ",\"").append(names.get(c));
                json.append("\":").append(block.columns()[c][i]);
            }
            json.append("}}");
        }
        return json.append("]}").toString();
    }

    public Instant instant(long row) {
        return Instant.ofEpochMilli(time(row) / 1000);
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%,d × %d", rows, outputs);
    }

    /** Days and spells of weather, from about −4 to 24 °C. */
    private static double temperature(long second) {
        double angle = 2 * Math.PI * second / DAY_SECONDS;
        return 10 + 5 * Math.sin(angle) + 6 * Math.sin(angle / 6.3) + 3 * Math.sin(angle / 17.1);
    }

    private static double round(double value) {
        return Math.rint(value * DECIMALS) / DECIMALS;
    }
}

package org.isotherm.core.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;

/**
 * Two years of a simulated bridge, hour by hour: four natural frequencies and two temperatures.
 *
 * <p>The frequencies fall as the structure warms. Below about 2 °C the surfacing and the bearings freeze, so the bridge
 * stiffens, and its frequencies scatter more and more alike. The scatter is autocorrelated and has heavy tails. For the
 * last 60 days a local loss of stiffness lowers the frequencies by 0.1 to 1.2%, far less than the seasons move them.
 */
public final class SimulatedBridge {
    /** The natural frequencies. */
    public static final List<String> OUTPUTS = List.of("f1", "f2", "f3", "f4");

    /** The temperature that the frequencies depend on. */
    public static final String CONFOUNDER = "T_structure";

    /** The temperature that the structure follows some hours later. */
    public static final String AIR_TEMPERATURE = "T_air";

    public static final List<String> CHANNELS = List.of("f1", "f2", "f3", "f4", CONFOUNDER, AIR_TEMPERATURE);

    /** The unit of each of {@link #CHANNELS}. */
    public static final List<String> UNITS = List.of("Hz", "Hz", "Hz", "Hz", "°C", "°C");

    public static final Instant START = Instant.parse("2021-01-01T00:00:00Z");
    public static final Instant FIRST_YEAR_END = START.plus(Duration.ofDays(365));
    public static final Instant END = START.plus(Duration.ofDays(730));
    public static final Instant DAMAGE_START = END.minus(Duration.ofDays(60));

    public static final RowRanges FIRST_YEAR = RowRanges.of(0, rowAt(FIRST_YEAR_END));
    public static final RowRanges HEALTHY_SECOND_YEAR = RowRanges.of(rowAt(FIRST_YEAR_END), rowAt(DAMAGE_START));
    public static final RowRanges DAMAGED = RowRanges.of(rowAt(DAMAGE_START), rowAt(END));

    private static final List<Mode> MODES = List.of(
            new Mode(2.41, 0.0005, 0.004, 0.0022, 0.002),
            new Mode(3.87, 0.0008, 0.007, 0.0025, 0.012),
            new Mode(5.62, 0.0006, 0.005, 0.0028, 0.001),
            new Mode(8.15, 0.0009, 0.006, 0.0032, 0.008));

    private static final double FREEZING = 2;
    private static final double FREEZING_WIDTH = 1.5;
    private static final int TAIL_DEGREES = 6;

    private final RowSource source;

    private SimulatedBridge(RowSource source) {
        this.source = source;
    }

    /** The same seed gives the same bridge; another seed gives other weather and other scatter. */
    public static SimulatedBridge of(long seed) {
        Random random = Seeds.random(seed);
        int rows = rowAt(END);
        int damaged = rowAt(DAMAGE_START);
        Weather weather = Weather.of(rows, random);
        long[] times = new long[rows];
        double[][] columns = new double[CHANNELS.size()][rows];
        // Traffic and moisture act on all modes and change slowly; the errors of identification are each mode's own.
        Autoregression shared = Autoregression.lasting(8, random);
        Autoregression[] own = new Autoregression[MODES.size()];
        Arrays.setAll(own, j -> Autoregression.lasting(2, random));
        for (int row = 0; row < rows; row++) {
            times[row] = Micros.of(Duration.between(Instant.EPOCH, START)) + row * Micros.HOUR;
            double temperature = weather.structure()[row];
            double frost = 1 / (1 + Math.exp((temperature - FREEZING) / FREEZING_WIDTH));
            double correlation = 0.2 + 0.55 * frost;
            double tail = studentScale(random);
            double common = shared.next(tail * random.nextGaussian());
            for (int j = 0; j < own.length; j++) {
                Mode mode = MODES.get(j);
                double noise = Math.sqrt(correlation) * common
                        + Math.sqrt(1 - correlation) * own[j].next(tail * random.nextGaussian());
                double healthy = mode.mean(temperature) + mode.hertz() * mode.scatter() * (1 + 1.5 * frost) * noise;
                columns[j][row] = rounded(healthy * (row < damaged ? 1 : 1 - mode.damage()), 1e5);
            }
            columns[own.length][row] = rounded(temperature + 0.05 * random.nextGaussian(), 100);
            columns[own.length + 1][row] = rounded(weather.air()[row] + 0.1 * random.nextGaussian(), 100);
        }
        return new SimulatedBridge(ArrayRowSource.of(CHANNELS, times, columns));
    }

    /** All rows, with the columns {@link #CHANNELS}. */
    public RowSource source() {
        return source;
    }

    /** The number of the row at a full hour. */
    public static int rowAt(Instant time) {
        return (int) Duration.between(START, time).toHours();
    }

    /** The factor that turns standard normal values into Student's t with variance 1. */
    static double studentScale(Random random) {
        double squares = 0;
        for (int i = 0; i < TAIL_DEGREES; i++) {
            double value = random.nextGaussian();
            squares += value * value;
        }
        return Math.sqrt((TAIL_DEGREES - 2) / squares);
    }

    private static double rounded(double value, double stepsPerUnit) {
        return Math.rint(value * stepsPerUnit) / stepsPerUnit;
    }

    /** A mode's frequency at 10 °C, and as shares of it: the fall per kelvin, the further rise per kelvin of frost. */
    private record Mode(double hertz, double softening, double stiffening, double scatter, double damage) {
        double mean(double temperature) {
            double degreesOfFrost = FREEZING_WIDTH * Math.log1p(Math.exp((FREEZING - temperature) / FREEZING_WIDTH));
            return hertz * (1 - softening * (temperature - 10) + stiffening * degreesOfFrost);
        }
    }
}

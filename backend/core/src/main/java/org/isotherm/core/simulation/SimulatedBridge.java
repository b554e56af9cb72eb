package org.isotherm.core.simulation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.LongStream;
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
 *
 * <p>The mean falls by 0.05 to 0.09% per kelvin, and in frost rises by a further 0.4 to 0.7%. The scatter is 0.22 to 0.32%
 * with a correlation of 0.2 between modes, and in frost 2.5 times as much with one of 0.75. Its shared part lasts 8 hours
 * and the rest 2, with innovations from Student's t(6). A {@link Feature} adds something that real structures have.
 */
public final class SimulatedBridge {
    /** The natural frequencies. */
    public static final List<String> OUTPUTS = List.of("f1", "f2", "f3", "f4");

    /** The temperature that the frequencies depend on. */
    public static final String CONFOUNDER = "T_structure";

    /** The temperature that the structure follows some hours later. */
    public static final String AIR_TEMPERATURE = "T_air";

    /** The further thermometers of {@link Feature#THERMAL_LAG}, on top of the deck and under it. */
    public static final List<String> DECK_TEMPERATURES = List.of("T_top", "T_bottom");

    /** The channels of every simulated bridge. */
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

    /** What a bridge may have beyond the plain simulation. Each leaves the weather, the scatter and the others as they are. */
    public enum Feature {
        /**
         * The frequencies also follow the difference between the deck's top and bottom, and the temperatures of its core
         * and of the ground, which lag by 2 and 20 days. Adds the channels {@link SimulatedBridge#DECK_TEMPERATURES}.
         */
        THERMAL_LAG,
        /** The frequencies fall with the logarithm of time: by 0.35 to 0.7% in the first year, and 0.2 to 0.4% in the second. */
        CREEP,
        /**
         * Each sensor's zero wanders with a memory of 30 days: by 0.7 times a frequency's scatter, and by 0.2 K for a
         * thermometer.
         */
        WANDERING_SENSORS,
        /** One value in 2,000 is wrong: a frequency by 5 to 20%, a temperature by 10 to 40 K. */
        SPIKES,
        /** The damage grows evenly over four weeks, instead of being there at once. */
        GROWING_DAMAGE
    }

    private static final List<Mode> MODES = List.of(
            new Mode(2.41, 0.0005, 0.004, 0.0022, 0.002, 0.005, new Heat(0.0006, 0.0003, 0.0002)),
            new Mode(3.87, 0.0008, 0.007, 0.0025, 0.012, 0.008, new Heat(-0.0003, 0.0007, 0.0001)),
            new Mode(5.62, 0.0006, 0.005, 0.0028, 0.001, 0.006, new Heat(0.0007, 0.0002, 0.0004)),
            new Mode(8.15, 0.0009, 0.006, 0.0032, 0.008, 0.010, new Heat(-0.0005, 0.0008, 0.0003)));

    private static final double FREEZING = 2;
    private static final double FREEZING_WIDTH = 1.5;
    private static final int TAIL_DEGREES = 6;
    private static final int ROWS = rowAt(END);
    private static final double GROWTH_HOURS = 28 * 24;
    private static final double WANDER_HOURS = 30 * 24;
    private static final int VALUES_PER_SPIKE = 2000;

    private final RowSource source;

    private SimulatedBridge(RowSource source) {
        this.source = source;
    }

    /** The same seed gives the same bridge; another seed gives other weather and other scatter. */
    public static SimulatedBridge of(long seed) {
        return of(seed, Set.of());
    }

    /** The bridge of this seed, with these features added. */
    public static SimulatedBridge of(long seed, Set<Feature> features) {
        Random random = Seeds.random(seed);
        Weather weather = Weather.of(ROWS, random);
        List<double[]> columns = new ArrayList<>(List.of(healthy(weather, random)));
        List<String> channels = new ArrayList<>(CHANNELS);
        // Each feature has a generator of its own, whether or not the others draw from theirs.
        Random forThermometers = Seeds.random(random.nextLong());
        Random forWander = Seeds.random(random.nextLong());
        Random forSpikes = Seeds.random(random.nextLong());
        if (features.contains(Feature.THERMAL_LAG)) {
            addHeatFlow(columns, weather, forThermometers);
            channels.addAll(DECK_TEMPERATURES);
        }
        if (features.contains(Feature.CREEP)) {
            scale(columns, (mode, row) -> 1 - mode.creep() * Math.log1p(row / (365.0 * 24)));
        }
        if (features.contains(Feature.WANDERING_SENSORS)) {
            addWander(columns, forWander);
        }
        if (features.contains(Feature.SPIKES)) {
            addSpikes(columns, forSpikes);
        }
        double growth = features.contains(Feature.GROWING_DAMAGE) ? GROWTH_HOURS : 1;
        int damaged = rowAt(DAMAGE_START);
        scale(
                columns,
                (mode, row) -> row < damaged ? 1 : 1 - mode.damage() * Math.min(1, (row - damaged + 1) / growth));
        for (int c = 0; c < columns.size(); c++) {
            double[] column = columns.get(c);
            double stepsPerUnit = c < MODES.size() ? 1e5 : 100;
            Arrays.setAll(column, row -> Math.rint(column[row] * stepsPerUnit) / stepsPerUnit);
        }
        long start = Micros.of(Duration.between(Instant.EPOCH, START));
        long[] times =
                LongStream.range(0, ROWS).map(row -> start + row * Micros.HOUR).toArray();
        return new SimulatedBridge(ArrayRowSource.of(channels, times, columns.toArray(double[][]::new)));
    }

    /** All rows, with the columns {@link #CHANNELS} and then those that a feature adds. */
    public RowSource source() {
        return source;
    }

    /** The channels that are not outputs. All are temperatures in °C. */
    public List<String> thermometers() {
        return source.channels().subList(OUTPUTS.size(), source.channels().size());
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

    /** The columns {@link #CHANNELS} of the plain bridge without its damage. */
    private static double[][] healthy(Weather weather, Random random) {
        double[][] columns = new double[CHANNELS.size()][ROWS];
        // Traffic and moisture act on all modes and change slowly; the errors of identification are each mode's own.
        Autoregression shared = Autoregression.lasting(8, random);
        Autoregression[] own = new Autoregression[MODES.size()];
        Arrays.setAll(own, j -> Autoregression.lasting(2, random));
        for (int row = 0; row < ROWS; row++) {
            double temperature = weather.structure()[row];
            double frost = 1 / (1 + Math.exp((temperature - FREEZING) / FREEZING_WIDTH));
            double correlation = 0.2 + 0.55 * frost;
            double tail = studentScale(random);
            double common = shared.next(tail * random.nextGaussian());
            for (int j = 0; j < own.length; j++) {
                Mode mode = MODES.get(j);
                double noise = Math.sqrt(correlation) * common
                        + Math.sqrt(1 - correlation) * own[j].next(tail * random.nextGaussian());
                columns[j][row] = mode.mean(temperature) + mode.hertz() * mode.scatter() * (1 + 1.5 * frost) * noise;
            }
            columns[own.length][row] = temperature + 0.05 * random.nextGaussian();
            columns[own.length + 1][row] = weather.air()[row] + 0.1 * random.nextGaussian();
        }
        return columns;
    }

    /** Multiplies each frequency by a factor that depends on its mode and the row. */
    private static void scale(List<double[]> columns, ToDoubleBiFunction<Mode, Integer> factor) {
        for (int j = 0; j < MODES.size(); j++) {
            for (int row = 0; row < ROWS; row++) {
                columns.get(j)[row] *= factor.applyAsDouble(MODES.get(j), row);
            }
        }
    }

    private static void addHeatFlow(List<double[]> columns, Weather weather, Random random) {
        HeatFlow flow = HeatFlow.of(weather);
        scale(columns, (mode, row) -> 1 - mode.heat().fall(flow, weather.structure()[row], row));
        for (double[] temperature : List.of(flow.top(), flow.bottom())) {
            columns.add(Arrays.stream(temperature)
                    .map(value -> value + 0.05 * random.nextGaussian())
                    .toArray());
        }
    }

    private static void addWander(List<double[]> columns, Random random) {
        for (int c = 0; c < columns.size(); c++) {
            double deviation =
                    c < MODES.size() ? 0.7 * MODES.get(c).hertz() * MODES.get(c).scatter() : 0.2;
            Autoregression zero = Autoregression.lasting(WANDER_HOURS, random);
            for (int row = 0; row < ROWS; row++) {
                columns.get(c)[row] += deviation * zero.next(random.nextGaussian());
            }
        }
    }

    private static void addSpikes(List<double[]> columns, Random random) {
        for (int c = 0; c < columns.size(); c++) {
            double least = c < MODES.size() ? 0.05 * MODES.get(c).hertz() : 10;
            for (int row = 0; row < ROWS; row++) {
                if (random.nextInt(VALUES_PER_SPIKE) == 0) {
                    columns.get(c)[row] += (random.nextBoolean() ? least : -least) * (1 + 3 * random.nextDouble());
                }
            }
        }
    }

    /**
     * A mode's frequency at 10 °C. All else is a share of it.
     *
     * @param softening the fall per kelvin
     * @param stiffening the further rise per kelvin of frost
     * @param creep the fall while the time since a year before the start grows by the factor e
     */
    private record Mode(
            double hertz, double softening, double stiffening, double scatter, double damage, double creep, Heat heat) {
        double mean(double temperature) {
            double degreesOfFrost = FREEZING_WIDTH * Math.log1p(Math.exp((FREEZING - temperature) / FREEZING_WIDTH));
            return hertz * (1 - softening * (temperature - 10) + stiffening * degreesOfFrost);
        }
    }

    /** A mode's fall per kelvin by which the top is warmer than the bottom, and the core and ground than the structure. */
    private record Heat(double gradient, double core, double ground) {
        double fall(HeatFlow flow, double structure, int row) {
            return gradient * (flow.top()[row] - flow.bottom()[row])
                    + core * (flow.core()[row] - structure)
                    + ground * (flow.ground()[row] - structure);
        }
    }
}

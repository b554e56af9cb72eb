package org.isotherm.core.adaptive;

import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;

/**
 * What a model stores for its adaptive chart.
 *
 * @param byMemory the calibration at some memories, ascending
 * @param path the residuals' level at some times of the reference period, the last at its end
 */
public record AdaptiveLimits(List<ForMemory> byMemory, List<Level> path) {
    /** The level at a time in microseconds. */
    public record Level(long time, double[] values) {}

    /**
     * The calibration at one memory.
     *
     * @param memory in microseconds
     * @param covariance C, that of the whitened differences from the level, packed
     * @param limit that of the statistic, for a row with all outputs
     * @param driftLimit that of the level's own squared distance
     */
    public record ForMemory(long memory, double[] covariance, double limit, double driftLimit) {}

    /** Where a chart starts whose first row has this time: at the reference period's last level before it, or its first. */
    public Levels start(long time) {
        Level nearest =
                path.stream().filter(level -> level.time() < time).reduce(path.get(0), (earlier, later) -> later);
        return new Levels(Math.min(time, nearest.time()), nearest.values());
    }

    public long sizeInBytes() {
        return (long) Double.BYTES
                * (byMemory.size() * byMemory.get(0).covariance().length
                        + path.size() * path.get(0).values().length);
    }

    public long shortest() {
        return byMemory.get(0).memory();
    }

    public long longest() {
        return byMemory.get(byMemory.size() - 1).memory();
    }

    /** Interpolates in the logarithm of a memory from the {@link #shortest} to the {@link #longest}. */
    public ForMemory at(long memory) {
        int next = 1;
        while (byMemory.get(next).memory() < memory) {
            next++;
        }
        ForMemory below = byMemory.get(next - 1);
        ForMemory above = byMemory.get(next);
        double share = StrictMath.log((double) memory / below.memory())
                / StrictMath.log((double) above.memory() / below.memory());
        double[] covariance = new double[below.covariance().length];
        Vectors.between(below.covariance(), above.covariance(), share, covariance);
        return new ForMemory(
                memory,
                covariance,
                below.limit() + share * (above.limit() - below.limit()),
                below.driftLimit() + share * (above.driftLimit() - below.driftLimit()));
    }

    public static AdaptiveLimits read(Decoder in, int outputs) {
        int size = Triangle.size(outputs);
        List<ForMemory> byMemory = new ArrayList<>();
        long last = 0;
        for (int count = in.count(size); count > 0; count--) {
            ForMemory next = new ForMemory(in.getLong(), in.doubles(size), in.positives(1)[0], in.positives(1)[0]);
            Decoder.require(
                    next.memory() > last && Triangle.factor(next.covariance(), outputs, 0, new double[size]) < 0,
                    "a limit of its adaptive chart is impossible");
            last = next.memory();
            byMemory.add(next);
        }
        List<Level> path = new ArrayList<>();
        for (int count = in.count(outputs); count > 0; count--) {
            path.add(new Level(in.getLong(), in.doubles(outputs)));
        }
        Decoder.require(byMemory.size() > 1 && !path.isEmpty(), "its adaptive chart lacks limits");
        return new AdaptiveLimits(byMemory, path);
    }

    public void write(Encoder out) {
        out.putInt(byMemory.size());
        for (ForMemory entry : byMemory) {
            out.putLong(entry.memory());
            out.putDoubles(entry.covariance());
            out.putDoubles(entry.limit(), entry.driftLimit());
        }
        out.putInt(path.size());
        for (Level level : path) {
            out.putLong(level.time());
            out.putDoubles(level.values());
        }
    }
}

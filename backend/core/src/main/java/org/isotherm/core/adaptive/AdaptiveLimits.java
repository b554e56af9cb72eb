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
 * @param endTime that of the last reference row, in microseconds
 * @param endLevel the residuals' level at that row, from which later rows carry on
 */
public record AdaptiveLimits(List<ForMemory> byMemory, long endTime, double[] endLevel) {
    /**
     * The calibration at one memory.
     *
     * @param memory in microseconds
     * @param covariance C, that of the whitened differences from the level, packed
     * @param limit that of the statistic, for a row with all outputs
     * @param driftLimit that of the level's own squared distance
     */
    public record ForMemory(long memory, double[] covariance, double limit, double driftLimit) {}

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
        Decoder.require(byMemory.size() > 1, "its adaptive chart lacks limits");
        return new AdaptiveLimits(byMemory, in.getLong(), in.doubles(outputs));
    }

    public void write(Encoder out) {
        out.putInt(byMemory.size());
        for (ForMemory entry : byMemory) {
            out.putLong(entry.memory());
            out.putDoubles(entry.covariance());
            out.putDoubles(entry.limit(), entry.driftLimit());
        }
        out.putLong(endTime);
        out.putDoubles(endLevel);
    }
}

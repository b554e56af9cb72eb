package org.isotherm.core.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.ArrayRowSource;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.FitSettings;

/** Three outputs a, b and c with a known mean and covariance at each temperature T. */
public record Simulated(long[] times, double[][] outputs, double[] z) {
    public static final List<String> OUTPUTS = List.of("a", "b", "c");
    public static final FitSettings DEFAULTS = FitSettings.of(OUTPUTS, "T");

    /** The paper's design: n independent normal rows for each 0.1 °C from −5 to 20 °C, thinned below 5 °C. */
    public static Simulated grid(long seed, int n, DoubleFunction<double[][]> covariance) {
        Random random = Seeds.random(seed);
        List<Double> temperatures = new ArrayList<>();
        for (int tenths = -50; tenths <= 200; tenths++) {
            for (int i = 0; i < n; i++) {
                if (random.nextDouble() < 0.1 + 0.9 * (tenths + 50) / 100) {
                    temperatures.add(tenths / 10.0);
                }
            }
        }
        Collections.shuffle(temperatures, random);
        double[] z = temperatures.stream().mapToDouble(Double::doubleValue).toArray();
        return new Simulated(null, draw(random, z, value -> 0, covariance, new Noise(0, false)), z);
    }

    /** Hourly rows in the bridge's weather. Every output has the given mean. */
    public static Simulated hourly(
            long seed, int days, DoubleUnaryOperator mean, DoubleFunction<double[][]> covariance, Noise noise) {
        Random random = Seeds.random(seed);
        double[] z = Weather.of(24 * days, random).structure();
        long[] times =
                LongStream.range(0, z.length).map(row -> row * Micros.HOUR).toArray();
        return new Simulated(times, draw(random, z, mean, covariance, noise), z);
    }

    /** A mean that rises steeply in the frost. */
    public static double stiffening(double z) {
        return 100 - 0.1 * z + 0.6 * Math.log1p(Math.exp(2 - z));
    }

    public RowSource source() {
        return ArrayRowSource.of(List.of("a", "b", "c", "T"), times, outputs[0], outputs[1], outputs[2], z);
    }

    public RowRanges rows() {
        return RowRanges.of(0, z.length);
    }

    public Model fit(FitSettings settings) {
        return Fitter.fit(source(), rows(), settings, Progress.NONE);
    }

    private static double[][] draw(
            Random random, double[] z, DoubleUnaryOperator mean, DoubleFunction<double[][]> covariance, Noise noise) {
        double[][] outputs = new double[OUTPUTS.size()][z.length];
        Autoregression[] sources = new Autoregression[outputs.length];
        Arrays.setAll(sources, j -> new Autoregression(noise.memory(), random));
        double[] standard = new double[outputs.length];
        for (int row = 0; row < z.length; row++) {
            double tail = noise.heavyTails() ? SimulatedBridge.studentScale(random) : 1;
            Arrays.setAll(standard, j -> sources[j].next(tail * random.nextGaussian()));
            DMatrixRMaj root = new DMatrixRMaj(covariance.apply(z[row]));
            if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
                throw new IllegalArgumentException("The covariance is not positive definite at " + z[row]);
            }
            for (int j = 0; j < outputs.length; j++) {
                outputs[j][row] = mean.applyAsDouble(z[row]);
                for (int k = 0; k <= j; k++) {
                    outputs[j][row] += root.get(j, k) * standard[k];
                }
            }
        }
        return outputs;
    }

    /** {@code memory} is the correlation of neighbouring rows; heavy tails are innovations from Student's t(6). */
    public record Noise(double memory, boolean heavyTails) {
        public static final Noise REALISTIC = new Noise(0.8, true);
        public static final Noise SLOW = new Noise(0.97, false);
    }
}

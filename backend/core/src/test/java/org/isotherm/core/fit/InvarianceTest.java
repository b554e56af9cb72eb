package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

/** What must not change a model, and what must hold of every model. */
class InvarianceTest {
    @Property(tries = 40, seed = "1")
    void everyEstimateIsSymmetricAndPositiveDefinite(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 6) int outputs,
            @ForAll @IntRange(min = 14, max = 300) int rows,
            @ForAll @DoubleRange(min = 0.2, max = 30) double bandwidth,
            @ForAll MeanSettings.Method mean,
            @ForAll CovarianceSettings.Method covariance) {
        Sample sample = Sample.of(seed, rows, outputs);
        Model model = sample.fit(sample.paper()
                .withMean(mean.usesKernel() ? MeanSettings.localLinear(3 * bandwidth) : MeanSettings.of(mean))
                .withCovariance(
                        covariance == CovarianceSettings.Method.KERNEL
                                ? CovarianceSettings.kernel(bandwidth)
                                : CovarianceSettings.of(covariance)));
        for (double z = -10; z < 35; z += 0.7) {
            DMatrixRMaj matrix = new DMatrixRMaj(model.estimate(z).covariance());
            assertThat(CommonOps_DDRM.transpose(matrix, null).data).isEqualTo(matrix.data);
            assertThat(DecompositionFactory_DDRM.chol(true).decompose(matrix)).isTrue();
        }
        assertThat(Arrays.stream(sample.leftOutDistances(model))).allMatch(d2 -> d2 >= 0 && d2 < 1e12);
    }

    @Property(tries = 12, seed = "2")
    void unitsDoNotMatter(
            @ForAll long seed,
            @ForAll @IntRange(min = -12, max = 12) int exponent,
            @ForAll @DoubleRange(min = -1e4, max = 1e4) double offset) {
        Sample sample = Sample.of(seed, 600, 3);
        Model before = sample.fit(sample.defaults());
        double[] expected = sample.distances(before);
        Sample.set(sample.x()[0], i -> sample.x()[0][i] * Math.pow(10, exponent));
        Sample.set(sample.x()[1], i -> sample.x()[1][i] + offset);
        Sample.set(sample.z()[0], i -> sample.z()[0][i] + 273.15);
        Model after = sample.fit(sample.defaults());
        assertThat(after.settings()).isEqualTo(before.settings());
        assertThat(after.limit(3)).isCloseTo(before.limit(3), withinPercentage(0.2));
        assertThat(sample.distances(after)).containsExactly(expected, within(1e-4));
    }

    @Property(tries = 12, seed = "3")
    void theOrderOfRowsDoesNotMatter(@ForAll long seed) {
        Sample sample = Sample.of(seed, 500, 3);
        Sample shuffled = Sample.of(seed, 500, 3);
        List<Integer> order = new ArrayList<>(IntStream.range(0, 500).boxed().toList());
        Collections.shuffle(order, new Random(seed));
        Sample.set(shuffled.z()[0], i -> sample.z()[0][order.get(i)]);
        IntStream.range(0, 3).forEach(j -> Sample.set(shuffled.x()[j], i -> sample.x()[j][order.get(i)]));
        assertThat(sample.distances(shuffled.fit(sample.paper())))
                .containsExactly(sample.distances(sample.fit(sample.paper())), within(1e-8));
    }

    @Property(tries = 8, seed = "4")
    void chunksChangeNotOneBit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int blockRows) {
        Sample sample = Sample.of(seed, 700, 2);
        Sample.set(sample.x()[1], i -> i % 90 > 60 ? Double.NaN : sample.x()[1][i]);
        FitSettings settings = sample.defaults()
                .withMissing(Missing.INTERPOLATE)
                .withConfounders(List.of(Confounder.of("T").withLag(new Lag(Duration.ofHours(6)))));
        RowRanges rows = RowRanges.of(30, 690).without(200, 260);
        assertThat(file(sample.source().inBlocksOf(blockRows), rows, settings))
                .isEqualTo(file(sample.source(), rows, settings));
    }

    @Test
    void threadsChangeNotOneBit() {
        Sample sample = Sample.of(5, 70_000, 4);
        List<byte[]> files = new ArrayList<>();
        List<double[]> distances = new ArrayList<>();
        try {
            for (String threads : List.of("1", "5")) {
                System.setProperty("isotherm.threads", threads);
                files.add(file(sample.source(), RowRanges.of(0, sample.rows()), sample.defaults()));
                distances.add(sample.distances(ModelFile.read(files.get(0)).model()));
            }
        } finally {
            System.clearProperty("isotherm.threads");
        }
        assertThat(files.get(1)).isEqualTo(files.get(0));
        assertThat(distances.get(1)).isEqualTo(distances.get(0));
    }

    private static byte[] file(RowSource source, RowRanges rows, FitSettings settings) {
        return new ModelFile(Fitter.fit(source, rows, settings, Progress.NONE), "").toBytes();
    }
}

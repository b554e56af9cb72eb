package org.isotherm.core.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Encoder;
import org.isotherm.core.numeric.Normal;
import org.isotherm.core.numeric.Singular;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.sums.NodeSums;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mean continued beyond the range, against a plane fitted to the rows themselves. */
class ExtrapolationTest {
    private final Sample sample = Sample.of(1, 3000, 3);

    ExtrapolationTest() {
        for (int j = 0; j < 3; j++) {
            double[] output = sample.x()[j];
            double slope = 0.2 * (j + 1);
            Sample.set(output, row -> output[row] + slope * (sample.z()[0][row] + 0.3 * sample.z()[1][row]));
        }
    }

    /** Each output's least-squares slope along a confounder, in the half of the rows on one side. */
    private double[] slopes(int confounders, int along, int side) {
        List<Integer> half = IntStream.range(0, sample.rows())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -side * sample.z()[along][row]))
                .limit(sample.rows() / 2)
                .toList();
        DMatrixRMaj design = new DMatrixRMaj(half.stream()
                .map(row -> IntStream.rangeClosed(0, confounders)
                        .mapToDouble(c -> c == confounders ? 1 : sample.z()[c][row])
                        .toArray())
                .toArray(double[][]::new));
        DMatrixRMaj outputs = new DMatrixRMaj(half.stream().map(sample::outputs).toArray(double[][]::new));
        DMatrixRMaj planes = new DMatrixRMaj(confounders + 1, 3);
        CommonOps_DDRM.solve(design, outputs, planes);
        return Arrays.copyOfRange(planes.data, 3 * along, 3 * along + 3);
    }

    @ParameterizedTest
    @CsvSource({"1, 1", "1, -1", "2, 1", "2, -1", "3, 1"})
    void theMeanFollowsTheNearerHalfAndTheCovarianceGrowsAlongIt(int confounders, int side) {
        Surface surface = Surfaces.safeguarded(sample, Surfaces.settings(sample, confounders));
        double[] edge = side > 0 ? surface.frame().greatest() : surface.frame().least();
        double[] z = edge.clone();
        double[] shift = new double[3];
        for (int c = 0; c < confounders; c++) {
            z[c] += side * (5 - c);
            Vectors.add(shift, side * (5 - c), slopes(confounders, c, side));
        }
        Probe probe = surface.probe();
        Normal held = probe.moveTo(edge).copy();
        double[] raw = probe.rawCovariance();
        Normal continued = probe.moveTo(z);
        double[] found = continued.mean().clone();
        Vectors.add(found, -1, held.mean());
        assertThat(probe.extrapolated()).isTrue();
        assertThat(found).containsExactly(shift, within((confounders == 1 ? 2e-3 : 1e-2) * Math.abs(shift[2])));

        double[] covariance = Triangle.square(held.factor(), 3);
        Triangle.addOuter(covariance, 3, 0.1, found);
        Triangle.addOuter(raw, 3, 0.1, found);
        assertThat(Triangle.square(continued.factor(), 3)).containsExactly(covariance, within(1e-12));
        assertThat(probe.rawCovariance()).containsExactly(raw, within(1e-12));
        double[] read = new double[3];
        surface.mean().reader().accept(z, read);
        assertThat(read).containsExactly(continued.mean(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void whiteningAndLeavingOutAgreeWithTheContinuedEstimate(int confounders) {
        Surface surface = Surfaces.safeguarded(sample, Surfaces.settings(sample, confounders));
        Probe probe = surface.probe();
        for (double t : new double[] {-9999, -8, 24.5, 26, 40, 10}) {
            double[] z = Arrays.copyOf(new double[] {t, 20}, confounders);
            Normal normal = probe.moveTo(z);
            double[] outputs = normal.outputsOf(new double[] {1, -2, 0.5});
            double[] expected = new double[3];
            Singular.rotate(Rotations.of(normal), normal.standardised(outputs), expected);
            double[] whitened = new double[3];
            probe.whiten(outputs, whitened);
            assertThat(whitened).containsExactly(expected, within(t == 10 ? 1e-2 : 1e-4));
            if (t != 10) {
                assertThat(probe.moveToWithout(z, outputs).distance(outputs)).isCloseTo(5.25, within(1e-9));
            }
        }
    }

    @Test
    void quickDistancesLeaveContinuedRowsToAProbeOnAFoldsSurfaceToo() {
        FitSettings settings = Surfaces.settings(sample, 1);
        NodeSums sums = Surfaces.sums(sample, settings);
        Surface part = Surface.ofPart(sums, settings, sums.total(), Surfaces.days(sample, settings), () -> {});
        double[] d2 = new double[2];
        boolean[] extrapolated = new boolean[2];
        part.quickDistances().of(new double[] {10, 40}, sample.x(), 0, 2, d2, extrapolated);
        assertThat(d2[0])
                .isCloseTo(part.probe().moveTo(new double[] {10}).distance(sample.outputs(0)), withinPercentage(1e-9));
        assertThat(d2[1]).isNaN();
        assertThat(extrapolated).containsExactly(false, true);
        double[] fine = Surfaces.safeguarded(sample, settings)
                .probe()
                .moveTo(new double[] {40})
                .mean();
        assertThat(part.probe().moveTo(new double[] {40}).mean()).containsExactly(fine, within(0.02));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-9999, 1e300, -Double.MAX_VALUE})
    void aWildConfounderGivesFiniteNumbers(double wild) {
        for (int confounders = 1; confounders <= 2; confounders++) {
            Probe probe = Surfaces.safeguarded(sample, Surfaces.settings(sample, confounders))
                    .probe();
            Normal normal = probe.moveTo(Arrays.copyOf(new double[] {wild, -wild}, confounders));
            for (double[] outputs : new double[][] {sample.outputs(0), {1, Double.NaN, 2}}) {
                double[] whitened = new double[3];
                double d2 = normal.distance(outputs);
                probe.whiten(outputs, whitened);
                assertThat(d2).isLessThan(1e6).isCloseTo(Vectors.dot(whitened, whitened), withinPercentage(1e-3));
            }
        }
    }

    @Test
    void aMeanThatDoesNotVaryIsHeld() {
        double never = Double.POSITIVE_INFINITY;
        for (MeanSettings mean : List.of(
                MeanSettings.of(MeanSettings.Method.CONSTANT),
                MeanSettings.of(MeanSettings.Method.ZERO),
                MeanSettings.kernel(never))) {
            Surface surface =
                    Surfaces.safeguarded(sample, Surfaces.settings(sample, 1).withMean(mean));
            Normal edge = surface.probe().moveTo(surface.frame().greatest());
            Normal beyond = surface.probe().moveTo(new double[] {50});
            assertThat(beyond.mean()).isEqualTo(edge.mean());
            assertThat(beyond.factor()).containsExactly(edge.factor(), within(1e-14));
        }
    }

    @Test
    void twinConfoundersShareTheirSlope() {
        Sample.set(sample.z()[1], row -> 2 * sample.z()[0][row]);
        Surface surface = Surfaces.safeguarded(sample, Surfaces.settings(sample, 2));
        double[] first = new double[3];
        double[] second = new double[3];
        double[] edge = surface.frame().greatest();
        surface.extrapolation.addShift(new double[] {edge[0] + 1, edge[1]}, first);
        surface.extrapolation.addShift(new double[] {edge[0], edge[1] + 2}, second);
        assertThat(first).containsExactly(Vectors.scaled(0.5, slopes(1, 0, 1)), within(5e-3));
        assertThat(second).containsExactly(first, within(5e-3));
    }

    @Test
    void aHalfThatIsHeldAtOneValueHasNoSlope() {
        Sample.set(sample.z()[0], row -> (sample.z()[0][row] < 6 ? sample.z()[0][row] : 7) + 1e-6 * Math.sin(row));
        double[] shift = new double[3];
        Surfaces.safeguarded(sample, Surfaces.settings(sample, 1)).extrapolation.addShift(new double[] {8}, shift);
        assertThat(shift).containsExactly(new double[3], within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theSafeguardsAreStoredAfterThePlainNumbersAndValidated(int confounders) {
        FitSettings settings = Surfaces.settings(sample, confounders);
        Surface surface = Surfaces.safeguarded(sample, settings);
        byte[] bytes = bytes(surface);
        byte[] plain = bytes(Surfaces.plain(sample, settings));
        assertThat(Arrays.copyOf(bytes, plain.length)).isEqualTo(plain);
        Decoder in = new Decoder(bytes);
        Surface read = Surface.read(in, settings, true);
        in.end();
        double[] z = Arrays.copyOf(new double[] {30, 60, 30}, confounders);
        assertThat(read.probe().moveTo(z).mean())
                .isEqualTo(surface.probe().moveTo(z).mean());
        assertThat(read.probe().moveTo(z).factor())
                .isEqualTo(surface.probe().moveTo(z).factor());

        int firstDay = plain.length + 2 * confounders * 3 * Double.BYTES + Integer.BYTES;
        int firstCluster = firstDay + Double.BYTES + Integer.BYTES;
        for (int at : new int[] {plain.length, firstDay, firstCluster, bytes.length - Double.BYTES}) {
            for (double wrong : new double[] {-1e200, Double.NaN}) {
                byte[] damaged =
                        ByteBuffer.wrap(bytes.clone()).putDouble(at, wrong).array();
                assertThatThrownBy(() -> Surface.read(new Decoder(damaged), settings, true))
                        .isInstanceOf(UnusableInputException.class);
            }
        }
        assertThatThrownBy(() -> Surface.read(new Decoder(plain), settings, true))
                .isInstanceOf(UnusableInputException.class);
    }

    private static byte[] bytes(Surface surface) {
        Encoder out = new Encoder();
        surface.write(out);
        return out.toBytes();
    }
}

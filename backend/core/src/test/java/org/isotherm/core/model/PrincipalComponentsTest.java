package org.isotherm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

class PrincipalComponentsTest {
    private final Sample sample = Sample.of(1, 2000, 3);
    private final Model model = sample.fit(sample.paper());

    @Test
    void componentsRebuildTheCovarianceAndGiveTheScores() {
        PrincipalComponents pca = model.components(false, 3);
        double[] values = pca.eigenvalues();
        double[][] components = pca.components();
        assertThat(Vectors.boxed(values)).isSortedAccordingTo(Comparator.reverseOrder());
        double[] row = {0.5, 1.2, 2};
        double[] residual = row.clone();
        Vectors.add(residual, -1, pca.mean());
        double[] covariance = new double[6];
        for (int i = 0; i < 3; i++) {
            Triangle.addOuter(covariance, 3, values[i], components[i]);
            assertThat(pca.scores(row)[i])
                    .isCloseTo(Vectors.dot(residual, components[i]) / Math.sqrt(values[i]), within(1e-9));
        }
        for (int j = 0; j < 3; j++) {
            assertThat(Triangle.unpack(covariance, 3)[j])
                    .containsExactly(model.estimate(3).covariance()[j], within(1e-12));
        }
        DMatrixRMaj vectors = new DMatrixRMaj(components);
        assertThat(CommonOps_DDRM.multTransB(vectors, vectors, null).data)
                .containsExactly(CommonOps_DDRM.identity(3).data, within(1e-12));
        assertThat(pca.mean()).containsExactly(model.estimate(3).mean(), within(1e-12));
    }

    @Test
    void reconstructionDropsExactlyTheFirstComponents() {
        PrincipalComponents pca = model.components(true, 3);
        double[] row = {0.5, 1.2, 2};
        double[] scores = pca.scores(row);
        scores[0] = 0;
        assertThat(pca.reconstruct(row, 0)).containsExactly(row, within(1e-12));
        assertThat(pca.scores(pca.reconstruct(row, 1))).containsExactly(scores, within(1e-9));
        assertThat(pca.reconstruct(row, 3)).containsExactly(pca.mean(), within(1e-12));
    }

    @Test
    void aComponentThatTurnsHalfWayRoundNeverFlips() {
        Sample turning = Sample.of(2, 6000, 2);
        Random random = new Random(3);
        for (int i = 0; i < turning.rows(); i++) {
            double angle = turning.z()[0][i] / 5;
            double along = random.nextGaussian();
            turning.x()[0][i] = along * Math.cos(angle) + 0.1 * random.nextGaussian();
            turning.x()[1][i] = along * Math.sin(angle) + 0.1 * random.nextGaussian();
        }
        Model fitted = turning.fit(turning.paper());
        for (double z = 20; z > 0; z -= 0.05) {
            assertThat(Vectors.dot(
                            fitted.components(false, z).components()[0],
                            fitted.components(false, z - 0.05).components()[0]))
                    .isGreaterThan(0.99);
        }
        assertThat(turning.fit(turning.paper()).components(false, 1).components())
                .isEqualTo(fitted.components(false, 1).components());
    }

    @Test
    void ordinaryScoresHaveUnitVarianceOverTheReferenceRows() {
        PrincipalComponents pca = model.ordinaryComponents(true);
        double[] products = new double[6];
        IntStream.range(0, 2000)
                .forEach(i -> Triangle.addOuter(products, 3, 1 / 2000.0, pca.scores(sample.outputs(i))));
        assertThat(products).containsExactly(new double[] {1, 0, 1, 0, 0, 1}, within(1e-9));
        assertThat(Arrays.stream(pca.eigenvalues()).sum()).isCloseTo(3, within(1e-9));
    }

    @Test
    void whiteningIsTheSymmetricRootAndNormalisingKeepsTheDistance() {
        double[][] covariance = model.estimate(1).covariance();
        double[][] w = model.whitening(1).matrix();
        assertThat(w[0][2] * Math.sqrt(covariance[2][2]))
                .isCloseTo(w[2][0] * Math.sqrt(covariance[0][0]), within(1e-10));
        DMatrixRMaj half = CommonOps_DDRM.mult(new DMatrixRMaj(w), new DMatrixRMaj(covariance), null);
        assertThat(CommonOps_DDRM.multTransB(half, new DMatrixRMaj(w), null).data)
                .containsExactly(CommonOps_DDRM.identity(3).data, within(1e-10));
        double[] row = {0.5, 1.2, 2, 1};
        double[] warm = Arrays.copyOf(model.whitening(1).normalise(row, model.whitening(15)), 4);
        warm[3] = 15;
        assertThat(model.scorer().score(warm).d2())
                .isCloseTo(model.scorer().score(row).d2(), within(1e-9));
        assertThat(model.whitening(15).whiten(warm))
                .containsExactly(model.whitening(1).whiten(row), within(1e-9));
    }
}

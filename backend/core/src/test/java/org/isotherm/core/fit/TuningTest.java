package org.isotherm.core.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.MovingAverage;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Tuning;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Bandwidth;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Lag;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.ValidationSettings;
import org.isotherm.core.testing.Sample;
import org.junit.jupiter.api.Test;

class TuningTest {
    private static final ValidationSettings HOLDOUT = new ValidationSettings(null, 0.25, null, 20L, 7L);

    private final Sample sample = Sample.of(1, 3000, 3);

    @Test
    void aCurvedMeanGetsANarrowKernelAndAStraightOneAWideKernel() {
        Random random = new Random(2);
        Sample.set(sample.x()[2], i -> 0.3 * sample.z()[0][i] + random.nextGaussian());
        Tuning tuning = sample.tune(sample.defaults());
        double[] bandwidths = tuning.mean().parameters(3);
        assertThat(bandwidths[0]).isBetween(0.3, 2.0);
        assertThat(bandwidths[2]).isGreaterThan(4);
        assertThat(tuning.covariance().bandwidthOf(0, 0)).isBetween(0.5, 3.0);
        assertThat(tuning.validation()).isEqualTo(new ValidationSettings(5, null, Duration.ofDays(1), null, 1L));
        assertThat(tuning.blocks()).isEqualTo(125);
        assertThat(tuning.pairCurves()).hasSize(6);
        Tuning.Curve curve = tuning.meanCurves().get(2);
        assertThat(curve.candidates()).endsWith(Bandwidth.INFINITE);
        assertThat(curve.candidates().get(curve.best()).value()).isEqualTo(bandwidths[2]);
        assertThat(curve.losses().get(curve.best()))
                .isEqualTo(Collections.min(curve.losses()))
                .isCloseTo(1, within(0.1));
    }

    @Test
    void theLossesAreThoseOfTheHeldOutRows() {
        FitSettings settings = sample.defaults()
                .withMean(MeanSettings.of(MeanSettings.Method.KERNEL))
                .withValidation(HOLDOUT);
        Tuning tuning = sample.tune(settings);
        int[] held = heldOut(settings);
        Model model = fitWithout(held, tuning);
        double[] sums = new double[4];
        for (int row : held) {
            Score score = model.scorer().score(sample.row(model, row));
            double[][] covariance = model.estimate(score.at()).covariance();
            double[] r = score.residuals();
            Vectors.add(sums, score.extrapolated() ? 0 : 1, new double[] {
                1,
                r[0] * r[0],
                Math.pow(r[0] * r[1] - covariance[0][1], 2),
                score.d2() + Math.log(CommonOps_DDRM.det(new DMatrixRMaj(covariance)))
            });
        }
        Tuning.Curve mean = tuning.meanCurves().get(0);
        int chosen = tuning.covarianceCurve().best();
        assertThat(mean.losses().get(mean.best())).isCloseTo(sums[1] / sums[0], withinPercentage(0.5));
        assertThat(tuning.pairCurves().get(1).losses().get(chosen)).isCloseTo(sums[2] / sums[0], withinPercentage(1));
        assertThat(tuning.covarianceCurve().losses().get(chosen)).isCloseTo(sums[3] / sums[0], within(0.01));
    }

    @Test
    void theSquaredLossAddsUpAllEntries() {
        FitSettings settings = sample.defaults()
                .withMean(MeanSettings.kernel(1))
                .withCovariance(new CovarianceSettings(
                        CovarianceSettings.Method.KERNEL, null, null, CovarianceSettings.Loss.SQUARED))
                .withValidation(HOLDOUT);
        Tuning tuning = sample.tune(settings);
        int[] held = heldOut(settings);
        Model model = fitWithout(held, tuning);
        double direct = Arrays.stream(held)
                .mapToObj(row -> model.scorer().score(sample.row(model, row)))
                .filter(score -> !score.extrapolated())
                .mapToDouble(score -> {
                    SimpleMatrix r = new SimpleMatrix(score.residuals());
                    SimpleMatrix covariance =
                            new SimpleMatrix(model.estimate(score.at()).covariance());
                    return r.mult(r.transpose())
                            .minus(covariance)
                            .elementPower(2)
                            .elementSum();
                })
                .average()
                .orElseThrow();
        Tuning.Curve curve = tuning.covarianceCurve();
        assertThat(curve.losses().get(curve.best())).isCloseTo(direct, withinPercentage(1));
    }

    private int[] heldOut(FitSettings settings) {
        ReferenceRows rows = ReferenceRows.of(RowRanges.of(0, 3000), settings, List.of(new Range(-100, 100)));
        Partition split = sample.tuningBlocks(rows).holdout(0.25, 7);
        int[] held =
                IntStream.range(0, 3000).filter(row -> split.groupOf(row) == 0).toArray();
        assertThat(held.length).isEqualTo(38 * 20);
        return held;
    }

    private Model fitWithout(int[] held, Tuning tuning) {
        RowRanges training = RowRanges.of(0, 3000);
        for (int row : held) {
            training = training.without(row, row + 1);
        }
        return Fitter.fit(
                sample.source(),
                training,
                sample.paper().withMean(tuning.mean()).withCovariance(tuning.covariance()),
                Progress.NONE);
    }

    @Test
    void whatTuningChoseCanBePastedIntoAFit() {
        FitSettings settings =
                sample.defaults().withCovariance(CovarianceSettings.of(CovarianceSettings.Method.PAIRWISE));
        Tuning tuning = sample.tune(settings);
        Model pasted = sample.fit(settings.withMean(tuning.mean()).withCovariance(tuning.covariance()));
        Model tuned = sample.fit(settings);
        assertThat(sample.distances(pasted)).isEqualTo(sample.distances(tuned));
        assertThat(pasted.description().limit()).isEqualTo(tuned.description().limit());
        assertThat(tuned.description().requested()).isEqualTo(settings);
    }

    @Test
    void aBreakpointIsFoundForEachOutput() {
        Random random = new Random(3);
        double[] breakpoints = {2, 9, 15};
        for (int j = 0; j < 3; j++) {
            double breakpoint = breakpoints[j];
            Sample.set(sample.x()[j], i -> Math.max(0, breakpoint - sample.z()[0][i]) + 0.1 * random.nextGaussian());
        }
        Tuning tuning = sample.tune(sample.defaults().withMean(MeanSettings.of(MeanSettings.Method.BILINEAR)));
        assertThat(tuning.mean().parameters(3)).containsExactly(breakpoints, within(0.1));
    }

    @Test
    void aLagIsFoundAndAnIdleConfounderGetsAWideKernel() {
        MovingAverage average = new MovingAverage(6 * Micros.HOUR, new Range(-100, 100));
        Random random = new Random(4);
        for (int i = 0; i < sample.rows(); i++) {
            double felt = average.next(sample.times()[i], sample.z()[0][i]);
            for (double[] output : sample.x()) {
                output[i] = Math.sin(felt / 3) + 0.05 * random.nextGaussian();
            }
        }
        Tuning tuning = sample.tune(
                sample.defaults().withConfounders(List.of(Confounder.of("T").withLag(Lag.AUTO), Confounder.of("V"))));
        assertThat(tuning.confounders().get(0).lag()).isEqualTo(new Lag(Duration.ofHours(6)));
        assertThat(tuning.confounders().get(1).scale()).isGreaterThan(4);
        assertThat(tuning.confounderCurves())
                .extracting(Tuning.Curve::parameter)
                .containsExactly("lagHours", "scale");
    }

    @Test
    void theSameChannelGetsTwoDifferentLags() {
        Sample small = Sample.of(5, 500, 2);
        Confounder open = Confounder.of("T").withLag(Lag.AUTO);
        Model model = small.fit(small.defaults().withConfounders(List.of(open, open)));
        assertThat(model.settings().confounders().stream().map(Confounder::lagMicros))
                .doesNotHaveDuplicates()
                .anyMatch(lag -> lag < Micros.HOUR);
        assertThat(model.channels()).containsExactly("x0", "x1", "T");
    }

    @Test
    void fewRowsGetNoKernelThatWouldRunThroughThem() {
        Sample few = Sample.of(6, 30, 1);
        Sample.set(few.z()[0], i -> i * 7 % 30);
        Tuning.Curve curve = few.tune(few.defaults()).meanCurves().get(0);
        assertThat(curve.candidates().get(0).value()).isBetween(29 / 15.0, 3.0);
    }

    @Test
    void withoutTimesOrWithFewDaysBlocksAreRows() {
        Tuning untimed = Fitter.tune(sample.untimed(), RowRanges.of(0, 3000), sample.defaults(), Progress.NONE);
        assertThat(untimed.validation().blockRows()).isEqualTo(60);
        Tuning brief = Fitter.tune(sample.source(), RowRanges.of(0, 100), sample.defaults(), Progress.NONE);
        assertThat(brief.validation().blockRows()).isEqualTo(5);
    }

    @Test
    void theRowsAreReadAFixedNumberOfTimes() {
        assertThat(readings(sample.paper())).isEqualTo(1);
        assertThat(readings(sample.defaults())).isEqualTo(4);
        assertThat(readings(sample.defaults().withValidation(new ValidationSettings(12, null, null, null, null))))
                .isEqualTo(4);
    }

    @Test
    void progressRisesToOneAndACancellationStopsTheFitAtAnyStage() {
        List<Double> fractions = Collections.synchronizedList(new ArrayList<>());
        Set<String> stages = ConcurrentHashMap.newKeySet();
        Fitter.fit(sample.source(), RowRanges.of(0, 3000), sample.defaults(), (fraction, stage) -> {
            fractions.add(fraction);
            stages.add(stage);
        });
        assertThat(fractions).isSorted().endsWith(1.0);
        assertThat(stages).hasSizeGreaterThan(5);
        for (String cancelled : stages) {
            Progress progress = (fraction, stage) -> {
                if (stage.equals(cancelled)) {
                    throw new CancellationException(stage);
                }
            };
            assertThatThrownBy(() -> Fitter.fit(sample.source(), RowRanges.of(0, 3000), sample.defaults(), progress))
                    .isInstanceOf(CancellationException.class)
                    .hasMessage(cancelled);
        }
    }

    /** How often the one block is read with all its channels, beside once for the bounded sample of the profiles. */
    private int readings(FitSettings settings) {
        RowSource rows = sample.source();
        AtomicInteger count = new AtomicInteger();
        RowSource counting = new RowSource() {
            @Override
            public List<String> channels() {
                return rows.channels();
            }

            @Override
            public boolean timed() {
                return true;
            }

            @Override
            public List<Extent> blocks() {
                return rows.blocks();
            }

            @Override
            public RowBlock read(int block, List<String> channels, boolean withTimes) {
                count.addAndGet(channels.size() > 1 ? 1 : 0);
                return rows.read(block, channels, withTimes);
            }
        };
        Fitter.fit(counting, RowRanges.all(rows), settings, Progress.NONE);
        return count.get() - 1;
    }
}

package org.isotherm.core.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Triangle;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.reference.Partition;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.ReferenceRows;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.surface.CovarianceFunction;
import org.isotherm.core.surface.Degeneracy;
import org.isotherm.core.surface.NodeValues;
import org.isotherm.core.surface.Residuals;
import org.isotherm.core.surface.SupportedMean;

/**
 * The held-out losses of candidate covariance bandwidths. Each fold takes its residuals, of training and validation
 * rows alike, from the mean of its training rows.
 */
final class CovarianceSearch {
    private final FitSettings settings;
    private final Folds folds;
    private final int p;
    private final double[] candidates;
    private final List<SupportedMean> means = new ArrayList<>();
    private final double[] likelihoods;
    /** For each candidate and entry, Eq. (4) less the mean of (r_j r_k)², which no bandwidth changes. */
    private final double[][] squared;

    private record Loss(double likelihood, double[] squared) {}

    /** The mean in the settings must be chosen already. A covariance that is given is the only candidate. */
    CovarianceSearch(Folds folds, FitSettings settings, double[] bandwidths, Progress progress) {
        this.settings = settings;
        this.folds = folds;
        p = settings.outputs().size();
        double[] given = CovarianceFunction.bandwidths(settings.covariance(), p);
        candidates = settings.covariance().open() ? bandwidths : new double[] {Vectors.median(given)};
        likelihoods = new double[candidates.length];
        squared = new double[candidates.length][given.length];
        for (int f = 0; f < folds.size(); f++) {
            judge(folds.list().get(f), progress.part((double) f / folds.size(), (f + 1.0) / folds.size()));
        }
    }

    /** The likelihood loss of each candidate. */
    Losses likelihood() {
        return losses(i -> likelihoods[i]);
    }

    /** Eq. (4) of one entry, given the mean of its squared products. */
    Losses squared(int entry, double[] fourthMoments) {
        return losses(i -> squared[i][entry]).plus(fourthMoments[entry]);
    }

    /** Eq. (4) of all entries, in which each pair counts twice. */
    Losses squared(double[] fourthMoments) {
        return losses(i -> total(squared[i])).plus(total(fourthMoments));
    }

    /** The mean of (r_j r_k)² over the held-out rows: the one part of Eq. (4) that node sums do not hold. */
    double[] fourthMoments(PassRunner runner, ReferenceRows rows, Partition partition, Progress progress) {
        int[] foldOfGroup = new int[partition.groups()];
        Arrays.fill(foldOfGroup, -1);
        IntStream.range(0, folds.size())
                .forEach(f -> foldOfGroup[folds.list().get(f).group()] = f);
        List<BiConsumer<double[], double[]>> readers =
                means.stream().map(SupportedMean::reader).toList();
        double[] sums = new double[Triangle.size(p)];
        long[] count = {0};
        double[] z = new double[settings.confounders().size()];
        double[] x = new double[p];
        double[] mean = new double[p];
        runner.collect(rows, progress, "Tuning the covariance", batch -> {
            for (int i = 0; i < batch.size(); i++) {
                int fold = foldOfGroup[partition.groupOf(batch.row(i))];
                batch.copy(i, z, x);
                if (fold >= 0
                        && (!folds.withinRange()
                                || folds.list().get(fold).frame().holds(z, z))) {
                    readers.get(fold).accept(z, mean);
                    for (int j = 0; j < p; j++) {
                        x[j] = (x[j] - mean[j]) * (x[j] - mean[j]);
                    }
                    Triangle.addOuter(sums, p, 1, x);
                    count[0]++;
                }
            }
        });
        return Vectors.scaled(1.0 / Math.max(1, count[0]), sums);
    }

    private void judge(Folds.Fold fold, Progress progress) {
        Runnable checkpoint = () -> progress.report(0, "Tuning the covariance");
        SupportedMean mean = SupportedMean.fit(
                fold.training(),
                fold.frame(),
                settings.mean().method(),
                settings.mean().parameters(p));
        means.add(mean);
        NodeValues training = Residuals.products(fold.training(), mean.function(), checkpoint);
        NodeValues validation = Residuals.heldOutProducts(fold.validation(), mean);
        double[] overall = Degeneracy.regular(training.mean(), folds.all());
        List<Loss> losses = Parallel.map(candidates.length, i -> {
            double[] bandwidths = new double[overall.length];
            Arrays.fill(bandwidths, candidates[i]);
            return loss(
                    CovarianceFunction.fit(training, fold.frame(), p, bandwidths, overall),
                    validation.resolving(candidates[i], fold.frame()),
                    checkpoint);
        });
        double rows = folds.rows();
        for (int i = 0; i < candidates.length; i++) {
            likelihoods[i] += losses.get(i).likelihood() / rows;
            Vectors.add(squared[i], 1 / rows, losses.get(i).squared());
        }
    }

    private Loss loss(CovarianceFunction function, NodeValues validation, Runnable checkpoint) {
        double likelihood = 0;
        double[] squares = new double[Triangle.size(p)];
        double[] inverse = new double[squares.length];
        for (int node = 0; node < validation.size(); node++) {
            if (node % 64 == 0) {
                checkpoint.run();
            }
            CovarianceFunction.Local local = function.at(validation.centre(node));
            double[] products = validation.values(node);
            double weight = validation.weight(node);
            Triangle.invert(local.factor(), p, inverse);
            likelihood += weight * Triangle.logDeterminant(local.factor(), p) + distances(inverse, products);
            for (int entry = 0; entry < squares.length; entry++) {
                squares[entry] += local.raw()[entry] * (weight * local.raw()[entry] - 2 * products[entry]);
            }
        }
        return new Loss(likelihood, squares);
    }

    /** The sum of the rows' squared distances: the trace of L⁻¹ R L⁻ᵀ, with R their residual products. */
    private double distances(double[] inverse, double[] products) {
        double trace = 0;
        for (int i = 0, row = 0; i < p; i++, row += i) {
            for (int j = 0, other = 0; j <= i; j++, other += j) {
                double sum = 0;
                for (int k = 0; k < j; k++) {
                    sum += inverse[row + k] * products[other + k];
                }
                trace += inverse[row + j] * (2 * sum + inverse[row + j] * products[other + j]);
            }
        }
        return trace;
    }

    private double total(double[] entries) {
        return 2 * Arrays.stream(entries).sum()
                - IntStream.range(0, p)
                        .mapToDouble(j -> entries[Triangle.index(j, j)])
                        .sum();
    }

    private Losses losses(IntToDoubleFunction loss) {
        Losses losses = new Losses();
        IntStream.range(0, candidates.length).forEach(i -> losses.put(candidates[i], loss.applyAsDouble(i)));
        return losses;
    }
}

package org.isotherm.core.analysis.ranking;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.analysis.ConfounderRanking;
import org.isotherm.core.analysis.ConfounderRanking.LagGain;
import org.isotherm.core.analysis.ConfounderRanking.RankedConfounder;
import org.isotherm.core.analysis.ConfounderRanking.SkippedChannel;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.ranking.CandidateSample.Candidate;
import org.isotherm.core.fit.Fitter;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.ValidationSettings;

/**
 * Ranks candidates by fits of a sample with the default mean and covariance. Fits with two confounders are dear, so
 * they are made only for the channels that best explain the first one's residuals.
 */
public final class CandidateFits {
    private static final int BLOCKS = 10;
    private static final int SECOND_CHANNELS = 4;
    /** The gain in log-likelihood per row that is worth a confounder. The best of many useless ones gains a little. */
    private static final double WORTH_A_CONFOUNDER = 0.05;

    private static final double WORTH_A_LAG = 0.01;
    /** A second confounder's gain must also pass this many standard errors, since slow noise can mimic any channel. */
    private static final double CLEAR_ERRORS = 2;

    private final CandidateSample sample;
    private final List<String> outputs;
    private final List<Duration> lags;
    private final List<SkippedChannel> skipped;

    private CandidateFits(CandidateSample sample, List<String> outputs, List<Duration> lags) {
        this.sample = sample;
        this.outputs = outputs;
        this.lags = lags;
        this.skipped = new ArrayList<>(sample.skipped());
    }

    /** {@code lags} ascend. */
    public static ConfounderRanking rank(
            Period period, List<String> outputs, List<String> candidates, List<Duration> lags, Progress progress) {
        CandidateSample sample = CandidateSample.read(period, outputs, candidates, lags, progress.part(0, 0.1));
        return new CandidateFits(sample, outputs, lags).rank(progress.part(0.1, 1));
    }

    private ConfounderRanking rank(Progress progress) {
        List<List<Fit>> singles = fitEach(
                List.of(), sample.candidates().stream().map(this::atEveryLag).toList(), progress.part(0, 0.6));
        if (singles.isEmpty()) {
            SkippedChannel example = skipped.get(skipped.size() - 1);
            throw new UnusableInputException(
                    "No candidate can be fitted. With '" + example.channel() + "': " + example.reason());
        }
        Fit best = best(singles.get(0));
        List<Candidate> first = List.of(best.candidate());
        FitSettings uncorrected = settings(first)
                .withMean(MeanSettings.of(MeanSettings.Method.CONSTANT))
                .withCovariance(CovarianceSettings.of(CovarianceSettings.Method.CONSTANT));
        Fit baseline = new Fit(
                best.candidate(),
                fit(first, uncorrected, progress.part(0.6, 0.6)).description().report());
        Model leader = fit(first, settings(first), progress.part(0.6, 0.62));
        List<List<Fit>> pairs = fitEach(first, promising(leader, best.candidate(), singles), progress.part(0.62, 0.9));
        List<RankedConfounder> alone =
                singles.stream().map(fits -> ranked(fits, baseline)).toList();
        List<RankedConfounder> added =
                pairs.stream().map(fits -> ranked(fits, best)).toList();
        List<Confounder> suggestion = new ArrayList<>();
        if (alone.get(0).gain() > WORTH_A_CONFOUNDER) {
            suggestion.add(best.candidate().confounder());
            if (!pairs.isEmpty() && worthAdding(best(pairs.get(0)), best, leader, progress.part(0.9, 1))) {
                suggestion.add(best(pairs.get(0)).candidate().confounder());
            }
        }
        return new ConfounderRanking(sample.rows(), baseline.likelihood(), alone, added, skipped, suggestion);
    }

    private boolean worthAdding(Fit second, Fit first, Model leader, Progress progress) {
        double gain = second.likelihood() - first.likelihood();
        if (!(gain > WORTH_A_CONFOUNDER)) {
            return false;
        }
        List<Candidate> both = List.of(first.candidate(), second.candidate());
        Model pair = fit(both, settings(both), progress.part(0, 0.7));
        return gain > CLEAR_ERRORS * GainError.of(pair, leader, sample.table(both), blockRows(), progress.part(0.7, 1));
    }

    private List<Candidate> atEveryLag(String channel) {
        return lags.stream().map(lag -> new Candidate(channel, lag)).toList();
    }

    /** Fits each channel's candidates after those {@code given}; the best channel comes first. */
    private List<List<Fit>> fitEach(List<Candidate> given, List<List<Candidate>> channels, Progress progress) {
        double total = channels.stream().mapToInt(List::size).sum();
        int done = 0;
        List<List<Fit>> ranked = new ArrayList<>();
        for (List<Candidate> channel : channels) {
            List<Fit> fits = new ArrayList<>();
            String reason = "";
            for (Candidate candidate : channel) {
                List<Candidate> confounders =
                        Stream.concat(given.stream(), Stream.of(candidate)).toList();
                Progress part = progress.part(done / total, (done + 1) / total);
                done++;
                try {
                    Model model = fit(
                            confounders,
                            settings(confounders),
                            (fraction, stage) -> part.report(fraction, "Trying " + candidate.label()));
                    fits.add(new Fit(candidate, model.description().report()));
                } catch (UnusableInputException refusal) {
                    reason = (given.isEmpty() ? "" : "As a second confounder: ") + refusal.getMessage();
                }
            }
            if (fits.isEmpty()) {
                skipped.add(new SkippedChannel(channel.get(0).channel(), reason));
            } else {
                ranked.add(fits);
            }
        }
        ranked.sort(Comparator.comparingDouble(fits -> -best(fits).likelihood()));
        return ranked;
    }

    /** The channels, each at its best lag, that are linearly the most related to the leader's whitened residuals. */
    private List<List<Candidate>> promising(Model leader, Candidate first, List<List<Fit>> singles) {
        RowSource table = sample.table(List.of(first));
        double[][] columns = table.read(0, leader.channels(), false).columns();
        double[] z = columns[outputs.size()];
        double[][] residuals = new double[outputs.size()][z.length];
        for (RowRanges.Range fitted : leader.fittedRows(RowRanges.all(table)).ranges()) {
            for (int row = (int) fitted.from(); row < fitted.to(); row++) {
                double[] whitened = leader.whitening(z[row]).whiten(Arithmetic.rowOf(columns, outputs.size(), row));
                for (int j = 0; j < whitened.length; j++) {
                    residuals[j][row] = whitened[j];
                }
            }
        }
        double[] known = direction(z);
        Comparator<Promise> strongest = Comparator.comparingDouble(promise -> -promise.explained());
        return singles.stream()
                .flatMap(fits -> fits.stream()
                        .map(Fit::candidate)
                        .filter(candidate -> !candidate.equals(first))
                        .map(candidate -> new Promise(candidate, explained(sample.column(candidate), known, residuals)))
                        .filter(promise -> promise.explained() > 0)
                        .min(strongest)
                        .stream())
                .sorted(strongest)
                .limit(SECOND_CHANNELS)
                .map(promise -> List.of(promise.candidate()))
                .toList();
    }

    /** The residuals' sum of squares along that part of a column which the first confounder does not already hold. */
    private static double explained(double[] column, double[] known, double[][] residuals) {
        double[] news = direction(column);
        Vectors.add(news, -Vectors.dot(news, known), known);
        return Arithmetic.squares(Arrays.stream(residuals)
                        .mapToDouble(residual -> Vectors.dot(residual, news))
                        .toArray())
                / Arithmetic.squares(news);
    }

    /** The column less its mean, scaled to length 1. */
    private static double[] direction(double[] column) {
        double mean = Arrays.stream(column).average().orElseThrow();
        double[] centred = Arrays.stream(column).map(value -> value - mean).toArray();
        double length = Math.sqrt(Arithmetic.squares(centred));
        return Arrays.stream(centred).map(value -> value / length).toArray();
    }

    /**
     * Folds are dealt by the confounder, and which blocks share a fold can matter more than which candidate is used. With
     * a fold for each block, all candidates have the same ones. Bandwidths are tuned on those blocks too: on single days,
     * narrow ones would win by learning the neighbouring days' residuals, and the fit with more confounders would lose most.
     */
    private FitSettings settings(List<Candidate> confounders) {
        long blockRows = blockRows();
        int blocks = (int) Math.max(2, (sample.rows() + blockRows - 1) / blockRows);
        return FitSettings.of(outputs, confounders.get(0).label())
                .withValidation(new ValidationSettings(blocks, null, null, blockRows, null))
                .withLimit(new LimitSettings(null, null, null, blockRows))
                .withConfounders(confounders.stream()
                        .map(candidate -> Confounder.of(candidate.label()))
                        .toList());
    }

    private int blockRows() {
        return (sample.rows() + BLOCKS - 1) / BLOCKS;
    }

    private Model fit(List<Candidate> confounders, FitSettings settings, Progress progress) {
        RowSource table = sample.table(confounders);
        return Fitter.fit(table, RowRanges.all(table), settings, progress);
    }

    private static Fit best(List<Fit> fits) {
        return fits.stream()
                .max(Comparator.comparingDouble(
                        fit -> fit.likelihood() + (fit.candidate().lag().isZero() ? WORTH_A_LAG : 0)))
                .orElseThrow();
    }

    private RankedConfounder ranked(List<Fit> fits, Fit without) {
        Fit best = best(fits);
        Report.Forward forward = best.report().forward();
        return new RankedConfounder(
                best.candidate().channel(),
                best.candidate().lag(),
                best.likelihood(),
                best.likelihood() - without.likelihood(),
                IntStream.range(0, outputs.size())
                        .mapToDouble(j -> best.residual(j) / without.residual(j))
                        .toArray(),
                forward == null ? Double.NaN : forward.falseAlarmRate(),
                fits.stream()
                        .map(fit -> new LagGain(fit.candidate().lag(), fit.likelihood() - without.likelihood()))
                        .toList());
    }

    private record Promise(Candidate candidate, double explained) {}

    /** The report of a fit whose last confounder is the candidate. */
    private record Fit(Candidate candidate, Report report) {
        double likelihood() {
            return Objects.requireNonNull(report.heldOut()).logLikelihood();
        }

        double residual(int output) {
            return Objects.requireNonNull(report.heldOut()).residualDeviations().get(output);
        }
    }
}

package org.isotherm.core.analysis.whatif;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.analysis.Detection;
import org.isotherm.core.analysis.WhatIf;
import org.isotherm.core.analysis.common.Arithmetic;
import org.isotherm.core.analysis.common.Axis;
import org.isotherm.core.analysis.common.Thinning;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Whitening;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * The run of a {@link WhatIf}. The MEWMA of the healthy rows runs throughout, and each trial branches off from it. Where
 * there are more rows than can be afforded, trials are spread evenly, each after enough rows for the MEWMA to settle.
 */
public final class Trials {
    public static final int BINS = 10;
    public static final int CURVE_POINTS = 200;

    private static final int FEWEST_AFFORDABLE = 10;
    private static final double SETTLING_TIME_CONSTANTS = 4;

    private final Rule rule;
    private final Model model;
    private final AddedChange change;
    private final int outputCount;
    private final boolean timed;
    private final long expectedRows;
    private final Progress progress;
    private final double lambda;
    private final double mewmaLimit;
    private final int horizon;
    private final int settling;
    private final long spacing;
    private final Axis axis;
    private final ResponseTally hotelling;
    private final ResponseTally mewma;
    private final @Nullable AdaptiveTrials adaptive;
    private final long[] times;
    private final int[] bins;
    private final double[] healthyAverage;
    private double[] changedAverage;
    private long seen;
    private long usable;

    public Trials(TrialPlan plan, Model model, long expectedRows, Progress progress) {
        this.model = model;
        this.expectedRows = expectedRows;
        this.progress = progress;
        change = plan.change();
        rule = plan.rule();
        outputCount = model.outputs().size();
        timed = plan.timed();
        lambda = plan.lambda();
        mewmaLimit = model.description().limit().mewma().isEmpty()
                ? Double.NaN
                : Mewma.of(model, lambda).limit();
        horizon = plan.horizon();
        settling = (int) Math.ceil(SETTLING_TIME_CONSTANTS / lambda);
        int budget = Thinning.decompositions(outputCount);
        long affordable = Math.max(FEWEST_AFFORDABLE, budget / (horizon + settling));
        spacing = expectedRows <= budget ? horizon : Math.max(horizon, expectedRows / affordable);
        axis = Axis.of(model, 0, BINS);
        hotelling = new ResponseTally(rule, horizon, BINS);
        mewma = new ResponseTally(rule, horizon, BINS);
        AdaptiveChart chart = plan.adaptive();
        adaptive = chart == null ? null : new AdaptiveTrials(chart, rule, horizon);
        times = new long[horizon];
        bins = new int[horizon];
        healthyAverage = new double[outputCount];
        changedAverage = healthyAverage.clone();
    }

    /** Whether the scores must be explained ones. */
    public boolean needsResiduals() {
        return adaptive != null;
    }

    /** Takes consecutive rows with the scores that {@code judge} gave them. */
    public void add(Model judge, RowBlock block, BlockScores scores) {
        report();
        for (int row = 0; row < block.rows(); row++, seen++) {
            if (scores.dof()[row] > 0 && !scores.extrapolated()[row]) {
                long sinceOnset = usable++ % spacing - (spacing - horizon);
                if (adaptive != null) {
                    stepAdaptive(adaptive, judge, block, scores, row, sinceOnset);
                }
                if (sinceOnset >= -settling) {
                    report();
                    step(judge, block, scores, row, (int) sinceOnset);
                }
            }
        }
    }

    public void report() {
        progress.report(Math.min(1, (double) seen / expectedRows), "Adding the change to healthy rows");
    }

    public Detection result() {
        if (hotelling.trials() == 0) {
            throw new UnusableInputException("Only " + usable + " of the rows can be scored within the model's range,"
                    + " too few for a trial of " + horizon + " rows.");
        }
        int points = Math.min(horizon, CURVE_POINTS);
        int[] after = IntStream.range(0, points)
                .map(i -> i * (horizon - 1) / Math.max(1, points - 1))
                .toArray();
        return new Detection(
                (long) hotelling.trials() * horizon,
                hotelling.trials(),
                horizon,
                lambda,
                rule.exceed(),
                rule.of(),
                model.settings().confounders().get(0).channel(),
                axis.bins(),
                after,
                hotelling.response(model.limit(outputCount), after, timed, null),
                Double.isNaN(mewmaLimit) ? null : mewma.response(mewmaLimit, after, timed, null),
                adaptive == null ? null : adaptive.memory(),
                adaptive == null ? null : adaptive.response(after));
    }

    private void step(Model judge, RowBlock block, BlockScores scores, int row, int sinceOnset) {
        double[] at = Arithmetic.rowOf(scores.at(), scores.at().length, row);
        double[] outputs = scores.adjusted(block, row);
        Whitening whitening = judge.whitening(at);
        if (sinceOnset == 0) {
            changedAverage = healthyAverage.clone();
        }
        double healthyStatistic = Mewma.advance(healthyAverage, whitening.whiten(outputs), lambda);
        if (sinceOnset < 0) {
            return;
        }
        double[] changed = whitening.whiten(withChange(outputs, block, row, sinceOnset));
        double limit = model.limit(scores.dof()[row]);
        // A change so large that the sum overflows into NaN is above any limit.
        hotelling.set(sinceOnset, scores.d2()[row] > limit, !(Arithmetic.squares(changed) <= limit));
        mewma.set(
                sinceOnset, healthyStatistic > mewmaLimit, Mewma.advance(changedAverage, changed, lambda) > mewmaLimit);
        long[] blockTimes = block.times();
        times[sinceOnset] = blockTimes == null ? 0 : blockTimes[row];
        bins[sinceOnset] = axis.binOf(at[0]);
        if (sinceOnset == horizon - 1) {
            hotelling.endTrial(times, bins);
            mewma.endTrial(times, bins);
            if (adaptive != null) {
                adaptive.endTrial(times, bins);
            }
        }
    }

    private void stepAdaptive(
            AdaptiveTrials trials, Model judge, RowBlock block, BlockScores scores, int row, long sinceOnset) {
        long time = Objects.requireNonNull(block.times())[row];
        double[] at = Arithmetic.rowOf(scores.at(), scores.at().length, row);
        double[] residuals = new double[outputCount];
        Arrays.setAll(residuals, j -> block.columns()[j][row] - scores.expected()[j][row]);
        if (sinceOnset < 0) {
            trials.pass(judge, time, at, residuals);
        } else {
            trials.step(
                    judge, time, at, residuals, withChange(residuals, block, row, (int) sinceOnset), (int) sinceOnset);
        }
    }

    private double[] withChange(double[] values, RowBlock block, int row, int sinceOnset) {
        double[] measured = Arithmetic.rowOf(block.columns(), outputCount, row);
        return change.addTo(values, measured, (sinceOnset + 1.0) / horizon);
    }
}

package org.isotherm.core.analysis;

import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/**
 * Asks what the charts would show if healthy rows changed. The rows are cut into trials, and the change begins anew in
 * each. Rows that are unscored or extrapolated are passed over. Null takes the default.
 *
 * @param horizonRows the length of a trial; 200 by default, or a twentieth of the rows if that is less
 * @param lambda that of the MEWMA chart; 0.1 by default
 * @param exceed with {@code of}, the rule by which a trial counts as detected; a monitor's 3 of 4 by default
 */
public record WhatIf(
        @Nullable Change change,
        @Nullable Integer horizonRows,
        @Nullable Double lambda,
        @Nullable Integer exceed,
        @Nullable Integer of) {
    private static final int DEFAULT_HORIZON = 200;
    private static final int LONGEST_HORIZON = 20_000;
    private static final int WANTED_TRIALS = 20;
    /** Calibration, whose scores the reference rows get, samples above this many rows. */
    private static final long MOST_HELD_OUT = 1_000_000;

    /** Refuses what can be refused without reading rows. */
    public void check(Model model, Period period) {
        check(model);
        period.requireChannels(model.settings());
        int horizon = horizon(period);
        if (horizon > period.rows().count() || horizon < rule().exceed()) {
            throw new UnusableInputException("A trial of " + horizon + " rows must fit into the "
                    + period.rows().count() + " rows chosen, and be long enough for the rule. Change 'horizonRows'.");
        }
    }

    void check(Model model) {
        if (change == null) {
            throw new UnusableInputException("'change' is needed, such as {\"percent\": {\"f1\": -1}}.");
        }
        change.sizes(model);
        weight();
        rule();
    }

    /** Uses healthy rows that the model was not fitted on. */
    public Detection onNewRows(Model model, Period period, Progress progress) {
        check(model, period);
        Trials trials = new Trials(this, model, period, period.rows().count(), progress);
        Scoring.score(
                model,
                period.source(),
                period.rows(),
                false,
                Progress.NONE,
                (firstRow, block, scores) -> trials.add(model, block, scores));
        return trials.result();
    }

    /** Uses the rows that the model was fitted on, each judged by the fit without its block. */
    public Detection onReferenceRows(Model model, Period period, Progress progress) {
        check(model, period);
        long rows = Math.min(MOST_HELD_OUT, period.rows().count());
        Trials trials = new Trials(this, model, period, rows, progress);
        Scoring.heldOut(
                model,
                period.source(),
                period.rows(),
                (fraction, stage) -> trials.report(),
                (fold, firstRow, block, scores) -> trials.add(fold, block, scores));
        return trials.result();
    }

    int horizon(Period period) {
        long fitting = Math.max(
                rule().exceed(), Math.min(DEFAULT_HORIZON, period.rows().count() / WANTED_TRIALS));
        return Options.whole("horizonRows", horizonRows, (int) fitting, 1, LONGEST_HORIZON);
    }

    double weight() {
        return Options.number("lambda", lambda, 0.1, 0.02, 1);
    }

    Rule rule() {
        return new Rule(
                Objects.requireNonNullElse(exceed, Rule.DEFAULT.exceed()),
                Objects.requireNonNullElse(of, Rule.DEFAULT.of()),
                Rule.DEFAULT.quiet());
    }
}

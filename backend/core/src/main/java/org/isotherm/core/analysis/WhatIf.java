package org.isotherm.core.analysis;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.analysis.common.Options;
import org.isotherm.core.analysis.whatif.AddedChange;
import org.isotherm.core.analysis.whatif.TrialPlan;
import org.isotherm.core.analysis.whatif.Trials;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Model;
import org.isotherm.core.monitoring.ControlChart;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * Asks what the charts would show if healthy rows changed. The rows are cut into trials, and the change begins anew in
 * each. Rows that are unscored or extrapolated are passed over. Null takes the default.
 *
 * @param horizonRows the length of a trial; 200 by default, or a twentieth of the rows if that is less
 * @param lambda that of the MEWMA chart; 0.1 by default
 * @param exceed with {@code of}, the rule by which a trial counts as detected; a monitor's 3 of 4 by default
 * @param chart a chart that the result must have, with its parameter. Every other chart that the model has is tried too.
 */
public record WhatIf(
        @Nullable Change change,
        @Nullable Integer horizonRows,
        @Nullable Double lambda,
        @Nullable Integer exceed,
        @Nullable Integer of,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ChartSettings chart) {
    private static final int DEFAULT_HORIZON = 200;
    private static final int LONGEST_HORIZON = 20_000;
    private static final int WANTED_TRIALS = 20;
    /** Calibration, whose scores the reference rows get, samples above this many rows. */
    private static final long MOST_HELD_OUT = 1_000_000;

    /** A question that leaves the adaptive chart's memory at its default. */
    public WhatIf(
            @Nullable Change change,
            @Nullable Integer horizonRows,
            @Nullable Double lambda,
            @Nullable Integer exceed,
            @Nullable Integer of) {
        this(change, horizonRows, lambda, exceed, of, null);
    }

    /** Refuses what can be refused without reading rows. */
    public void check(Model model, Period period) {
        check(model);
        period.requireChannels(model.settings());
        if (chart != null
                && chart.type() == ChartSettings.Type.ADAPTIVE
                && !period.source().timed()) {
            throw new UnusableInputException("The data have no times, which the adaptive chart needs.");
        }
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
        AddedChange unusedChange = AddedChange.of(model, change);
        if (lambda != null && chart != null && chart.lambda() != null) {
            throw new UnusableInputException("Give 'lambda' or a 'chart' of the type 'mewma', not both.");
        }
        if (chart != null) {
            ControlChart unusedChart = ControlChart.of(model, chart);
        }
        weight();
        rule();
    }

    /** Uses healthy rows that the model was not fitted on. */
    public Detection onNewRows(Model model, Period period, Progress progress) {
        check(model, period);
        Trials trials = new Trials(plan(model, period), model, period.rows().count(), progress);
        Scoring.score(
                model,
                period.source(),
                period.rows(),
                trials.needsResiduals(),
                Progress.NONE,
                (firstRow, block, scores) -> trials.add(model, block, scores));
        return trials.result();
    }

    /** Uses the rows that the model was fitted on, each judged by the fit without its block. */
    public Detection onReferenceRows(Model model, Period period, Progress progress) {
        check(model, period);
        long rows = Math.min(MOST_HELD_OUT, period.rows().count());
        Trials trials = new Trials(plan(model, period), model, rows, progress);
        Scoring.heldOut(
                model,
                period.source(),
                period.rows(),
                trials.needsResiduals(),
                (fraction, stage) -> trials.report(),
                (fold, firstRow, block, scores) -> trials.add(fold, block, scores));
        return trials.result();
    }

    private int horizon(Period period) {
        long fitting = Math.max(
                rule().exceed(), Math.min(DEFAULT_HORIZON, period.rows().count() / WANTED_TRIALS));
        return Options.whole("horizonRows", horizonRows, (int) fitting, 1, LONGEST_HORIZON);
    }

    double weight() {
        return Options.number("lambda", lambda == null && chart != null ? chart.lambda() : lambda, 0.1, 0.02, 1);
    }

    private TrialPlan plan(Model model, Period period) {
        boolean timed = period.source().timed();
        AdaptiveChart adaptive = timed && model.description().limit().adaptive() != null
                ? AdaptiveChart.of(model, chart == null ? null : chart.memory())
                : null;
        AddedChange added = AddedChange.of(model, Objects.requireNonNull(change));
        return new TrialPlan(added, horizon(period), weight(), rule(), adaptive, timed);
    }

    private Rule rule() {
        return new Rule(
                Objects.requireNonNullElse(exceed, Rule.DEFAULT.exceed()),
                Objects.requireNonNullElse(of, Rule.DEFAULT.of()),
                Rule.DEFAULT.quiet());
    }
}

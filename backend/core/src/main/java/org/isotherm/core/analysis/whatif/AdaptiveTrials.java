package org.isotherm.core.analysis.whatif;

import java.time.Duration;
import java.util.IdentityHashMap;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.analysis.Detection.ChartResponse;
import org.isotherm.core.analysis.Detection.DriftResponse;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Model;

/**
 * The adaptive chart's part in {@link Trials}. The chart of the healthy rows runs over all of them, since its level
 * remembers far more than a trial. Each trial branches off from it.
 */
final class AdaptiveTrials {
    private final AdaptiveChart whole;
    /** Held-out rows are each judged by the chart of their own fold's model. */
    private final IdentityHashMap<Model, AdaptiveChart> charts = new IdentityHashMap<>();

    private final ResponseTally exceeding;
    private final ResponseTally drifting;
    private AdaptiveChart.State healthy = AdaptiveChart.State.START;
    private AdaptiveChart.State changed = AdaptiveChart.State.START;

    AdaptiveTrials(AdaptiveChart chart, Rule rule, int horizon) {
        whole = chart;
        exceeding = new ResponseTally(rule, horizon, Trials.BINS);
        drifting = new ResponseTally(rule, horizon, Trials.BINS);
    }

    Duration memory() {
        return whole.memory();
    }

    /** Takes a row between trials. */
    void pass(Model judge, long time, double[] at, double[] residuals) {
        healthy = chartOf(judge).step(healthy, time, at, residuals).state();
    }

    /** Takes a row of a trial, with its residuals without and with the change. */
    void step(Model judge, long time, double[] at, double[] residuals, double[] changedResiduals, int sinceOnset) {
        AdaptiveChart chart = chartOf(judge);
        AdaptiveChart.Step with = chart.step(sinceOnset == 0 ? healthy : changed, time, at, changedResiduals);
        AdaptiveChart.Step without = chart.step(healthy, time, at, residuals);
        exceeding.set(sinceOnset, without.statistic() > without.limit(), with.statistic() > with.limit());
        drifting.set(sinceOnset, without.drifting(), with.drifting());
        healthy = without.state();
        changed = with.state();
    }

    void endTrial(long[] times, int[] bins) {
        exceeding.endTrial(times, bins);
        drifting.endTrial(times, bins);
    }

    ChartResponse response(int[] after) {
        ChartResponse level = drifting.response(1, after, true, null);
        DriftResponse drift = new DriftResponse(
                level.trialsDetected(),
                level.trialsFalselyDetected(),
                level.medianDelayRows(),
                level.medianDelay(),
                level.detectedBy(),
                exceeding.detectedHereOrIn(drifting));
        return exceeding.response(whole.limit(), after, true, drift);
    }

    private AdaptiveChart chartOf(Model judge) {
        return charts.computeIfAbsent(judge, model -> AdaptiveChart.of(model, whole.memory()));
    }
}

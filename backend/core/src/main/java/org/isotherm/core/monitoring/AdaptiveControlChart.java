package org.isotherm.core.monitoring;

import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.ChartSettings;

/** Charts an {@link AdaptiveChart}. It absorbs a slow change, so each point also tells how far its level has drifted. */
final class AdaptiveControlChart extends ControlChart {
    private final AdaptiveChart adaptive;

    AdaptiveControlChart(Model model, AdaptiveChart adaptive) {
        super(model, ChartSettings.adaptive(adaptive.memory()));
        this.adaptive = adaptive;
    }

    @Override
    public double limit() {
        return adaptive.limit();
    }

    @Override
    public void requireFit(boolean timed) {
        if (!timed) {
            throw new UnusableInputException("An adaptive chart needs rows with times, and these have none.");
        }
    }

    @Override
    public ChartPoint step(ChartState state, long time, Score score) {
        AdaptiveChart.Step step = adaptive.step(state.adaptive(), time, score);
        return new ChartPoint(
                ChartState.of(step.state()),
                step.statistic(),
                step.limit(),
                step.contributions(),
                new ChartPoint.Drift(step.drift(), step.driftContributions(), step.change()));
    }

    @Override
    public ChartState acceptLevel(ChartState state) {
        return ChartState.of(adaptive.accept(state.adaptive()));
    }
}

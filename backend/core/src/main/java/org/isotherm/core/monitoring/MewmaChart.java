package org.isotherm.core.monitoring;

import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.settings.ChartSettings;

/** Charts a {@link Mewma}. Its contributions are those to each row's own distance. */
final class MewmaChart extends ControlChart {
    private final Mewma mewma;

    MewmaChart(Model model, ChartSettings settings, Mewma mewma) {
        super(model, settings);
        this.mewma = mewma;
    }

    @Override
    public double limit() {
        return mewma.limit();
    }

    @Override
    public ChartPoint step(ChartState state, long time, Score score) {
        Mewma.Step step = mewma.step(state.mewma(), score);
        return new ChartPoint(ChartState.of(step.state()), step.statistic(), step.limit(), score.contributions(), null);
    }
}

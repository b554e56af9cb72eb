package org.isotherm.core.monitoring;

import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;

/** Charts each row's own distance, and so needs neither a state nor the residuals. */
final class HotellingChart extends ControlChart {
    private static final double[] NONE = {};

    HotellingChart(Model model) {
        super(model, ChartSettings.HOTELLING);
    }

    @Override
    public double limit() {
        return model().description().limit().value();
    }

    @Override
    public boolean needsResiduals() {
        return false;
    }

    @Override
    public ChartPoint step(ChartState state, long time, Score score) {
        return new ChartPoint(state, score.d2(), score.limit(), score.contributions(), null);
    }

    /** Only rows above the limit enter an episode, so only their contributions are gathered. */
    @Override
    ChartPoint step(ChartState state, long time, RowBlock block, BlockScores scores, int row) {
        double[] contributions = scores.alarm(row) ? across(scores.contributions(), row) : NONE;
        return new ChartPoint(state, scores.d2()[row], scores.limit()[row], contributions, null);
    }
}

package org.isotherm.core.monitoring;

import java.util.Arrays;
import java.util.Objects;
import org.isotherm.core.model.AdaptiveChart;
import org.isotherm.core.model.BlockScores;
import org.isotherm.core.model.Mewma;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.Score;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.settings.ChartSettings;

/** Turns a model's scores into a statistic with a limit. It holds no state, and any number of threads may share it. */
public abstract sealed class ControlChart permits HotellingChart, MewmaChart, AdaptiveControlChart {
    private final Model model;
    private final ChartSettings settings;

    ControlChart(Model model, ChartSettings settings) {
        this.model = model;
        this.settings = settings;
    }

    /** Refuses a model that has no limit for this chart, and a parameter out of its range. */
    public static ControlChart of(Model model, ChartSettings settings) {
        return switch (settings.type()) {
            case HOTELLING -> new HotellingChart(model);
            case MEWMA -> new MewmaChart(model, settings, Mewma.of(model, Objects.requireNonNull(settings.lambda())));
            case ADAPTIVE -> new AdaptiveControlChart(model, AdaptiveChart.of(model, settings.memory()));
        };
    }

    public final Model model() {
        return model;
    }

    /** The settings with their defaults filled in. */
    public final ChartSettings settings() {
        return settings;
    }

    /** The limit of a row with all outputs. */
    public abstract double limit();

    /** Whether the scores of blocks must be explained ones. */
    public boolean needsResiduals() {
        return true;
    }

    /** Refuses rows without times, if the chart needs them. */
    public void requireFit(boolean timed) {}

    /** Makes the present level the one that drift is judged from. Only an adaptive chart has a level. */
    public ChartState acceptLevel(ChartState state) {
        return state;
    }

    /**
     * Takes in one row. An unscored row leaves the state as it is, and has the statistic NaN.
     *
     * @param time in microseconds since 1970; 0 in a table without times
     */
    public abstract ChartPoint step(ChartState state, long time, Score score);

    /** The same for a row of a block whose columns are the model's channels. */
    ChartPoint step(ChartState state, long time, RowBlock block, BlockScores scores, int row) {
        double[] expected = across(scores.expected(), row);
        double[] residuals = new double[expected.length];
        Arrays.setAll(residuals, j -> block.columns()[j][row] - expected[j]);
        return step(
                state,
                time,
                new Score(
                        scores.d2()[row],
                        scores.dof()[row],
                        scores.limit()[row],
                        scores.extrapolated()[row],
                        across(scores.at(), row),
                        expected,
                        residuals,
                        across(scores.contributions(), row),
                        scores.unscored(row)));
    }

    static double[] across(double[][] columns, int row) {
        double[] values = new double[columns.length];
        Arrays.setAll(values, column -> columns[column][row]);
        return values;
    }
}

package org.isotherm.server.scoring;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.settings.ChartSettings;
import org.jspecify.annotations.Nullable;

/**
 * The stored scores of a dataset's rows. Its model and its dataset may have been deleted since.
 *
 * @param structure the id of the structure that it belongs to, if any
 * @param modelVersion the model as {@code name@version}
 * @param banded whether it keeps each output's band and difference
 * @param confounders their channels
 * @param covariates their channels
 * @param limit the control limit of a row with all outputs
 * @param statisticLimit the same for the chart's statistic
 * @param reference the model's reference period
 * @param ranges the dataset's rows that the run covers
 * @param start the first row's time, or null without times
 * @param alarms the rows whose distance is above its limit
 * @param exceeded the rows whose statistic is
 */
record Run(
        String id,
        @Nullable String structure,
        String model,
        String modelVersion,
        String dataset,
        String datasetName,
        boolean simulated,
        boolean leaveOneOut,
        boolean explained,
        Boolean banded,
        List<String> outputs,
        List<String> confounders,
        List<String> covariates,
        Map<String, String> units,
        double limit,
        Double statisticLimit,
        ReferencePeriod reference,
        ChartChoice chart,
        Rule rule,
        List<RowRanges.Range> ranges,
        @Nullable Instant start,
        @Nullable Instant end,
        long rows,
        long unscored,
        long alarms,
        Long exceeded,
        long extrapolated,
        long episodes,
        List<Warning> warnings,
        String createdBy,
        Instant createdAt) {

    /** A run that was stored without a chart has Hotelling's, and neither bands nor covariates. */
    Run {
        banded = Objects.requireNonNullElse(banded, false);
        covariates = Objects.requireNonNullElse(covariates, List.of());
        statisticLimit = Objects.requireNonNullElse(statisticLimit, limit);
        chart = Objects.requireNonNullElse(chart, ChartChoice.of(ChartSettings.HOTELLING));
        exceeded = Objects.requireNonNullElse(exceeded, alarms);
    }

    /** {@code rows} is empty unless the model was fitted on the run's dataset. */
    record ReferencePeriod(
            @Nullable Instant start, @Nullable Instant end, List<RowRanges.Range> rows) {}

    ChartedColumns columns() {
        return ChartedColumns.ofRun(
                new ScoreColumns(outputs, confounders, covariates, explained, banded),
                chart.settings().type());
    }
}

package org.isotherm.server.scoring;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Warning;
import org.isotherm.core.rows.RowRanges;
import org.jspecify.annotations.Nullable;

/**
 * The stored scores of a dataset's rows. Its model and its dataset may have been deleted since.
 *
 * @param modelVersion the model as {@code name@version}
 * @param confounders their channels
 * @param limit the control limit of a row with all outputs
 * @param reference the model's reference period
 * @param ranges the dataset's rows that the run covers
 * @param start the first row's time, or null without times
 * @param alarms the rows above their limit
 */
record Run(
        String id,
        String model,
        String modelVersion,
        String dataset,
        String datasetName,
        boolean simulated,
        boolean leaveOneOut,
        boolean explained,
        List<String> outputs,
        List<String> confounders,
        Map<String, String> units,
        double limit,
        ReferencePeriod reference,
        Rule rule,
        List<RowRanges.Range> ranges,
        @Nullable Instant start,
        @Nullable Instant end,
        long rows,
        long unscored,
        long alarms,
        long extrapolated,
        long episodes,
        List<Warning> warnings,
        String createdBy,
        Instant createdAt) {

    /** {@code rows} is empty unless the model was fitted on the run's dataset. */
    record ReferencePeriod(
            @Nullable Instant start, @Nullable Instant end, List<RowRanges.Range> rows) {}

    ScoreColumns columns() {
        return new ScoreColumns(outputs, confounders, explained);
    }
}

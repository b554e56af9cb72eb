package org.isotherm.server.monitor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;
import org.isotherm.server.scoring.RowScore;

/**
 * A row's score, and its place on a monitor's chart.
 *
 * @param model the id of the version that made it
 * @param modelVersion the same as {@code name@3}
 * @param statistic missing, like its limit, if the row is unscored or paused
 * @param exceeded what the rule counts
 * @param held whether an earlier value stood in for a missing confounder
 */
record MonitorScore(
        @JsonUnwrapped RowScore score,
        String model,
        String modelVersion,
        @Schema(nullable = true) double statistic,
        @Schema(nullable = true) double statisticLimit,
        boolean exceeded,
        boolean held,
        boolean paused) {}

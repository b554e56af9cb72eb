package org.isotherm.server.scoring;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.media.Schema;

/**
 * A row's score, and its place on a control chart.
 *
 * @param statistic missing, like its limit, if the row is unscored or paused
 * @param exceeded what the rule counts
 * @param drift how far an adaptive chart's level has moved, as a multiple of what is allowed; missing on other charts
 */
public record ChartedScore(
        @JsonUnwrapped RowScore score,
        @Schema(nullable = true) double statistic,
        @Schema(nullable = true) double statisticLimit,
        boolean exceeded,
        @Schema(nullable = true) double drift) {}

package org.isotherm.server.monitor;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Map;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.server.scoring.ChartedScore;

/**
 * A row's score, and its place on a monitor's chart.
 *
 * @param model the id of the version that made it
 * @param modelVersion the same as {@code name@3}
 * @param held whether an earlier value stood in for a missing confounder or covariate
 * @param misdated whether a wrong clock has dated the row, which then stays off the chart
 * @param leftOut the channels whose values were not used, each with its fault
 */
record MonitorScore(
        @JsonUnwrapped ChartedScore point,
        String model,
        String modelVersion,
        boolean held,
        boolean paused,
        boolean misdated,
        Map<String, SensorFault> leftOut) {}

package org.isotherm.core.alarm;

import java.util.List;

/**
 * What a flagged row adds to its episode.
 *
 * @param statistic the chart's value
 * @param limit the chart's limit for this row
 * @param contributions one for each of the outputs, NaN where it was missing; both may be empty
 */
public record Evidence(
        double statistic, double limit, boolean extrapolated, List<String> outputs, double[] contributions) {}

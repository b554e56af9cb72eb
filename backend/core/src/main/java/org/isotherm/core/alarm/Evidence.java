package org.isotherm.core.alarm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.Supported;

/**
 * What a flagged row adds to its episode.
 *
 * @param statistic the chart's value
 * @param limit the chart's limit for this row
 * @param contributions one for each of the outputs, NaN where it was missing; both may be empty
 * @param changes how far each output's level has moved, in its unit; empty unless the row is flagged for drift
 * @param explainedBy the channels that each account for the row's excess on their own
 */
@Supported
public record Evidence(
        double statistic,
        double limit,
        boolean extrapolated,
        List<String> outputs,
        double[] contributions,
        double[] changes,
        List<String> explainedBy) {

    public Evidence(
            double statistic, double limit, boolean extrapolated, List<String> outputs, double[] contributions) {
        this(statistic, limit, extrapolated, outputs, contributions, new double[0], List.of());
    }

    Map<String, Double> changeByOutput() {
        Map<String, Double> byOutput = new LinkedHashMap<>();
        for (int output = 0; output < changes.length; output++) {
            byOutput.put(outputs.get(output), changes[output]);
        }
        return byOutput;
    }
}

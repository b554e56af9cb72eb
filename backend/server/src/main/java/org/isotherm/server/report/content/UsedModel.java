package org.isotherm.server.report.content;

import java.util.List;
import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Report;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.model.StoredModel;

/**
 * What a report needs of a model, without the sums that make one large.
 *
 * @param channels its outputs, and then what influences them
 * @param means each output's over the reference period
 * @param expectedTrends empty unless its expected values move with time
 */
record UsedModel(
        String name,
        int version,
        List<String> outputs,
        List<String> channels,
        Map<String, String> units,
        List<Double> means,
        List<Report.Trend> expectedTrends,
        Reference reference,
        double falseAlarmRate,
        Verdict verdict) {

    static UsedModel of(StoredModel stored) {
        Model model = stored.model();
        List<Report.Trend> trends = model.description().report().trends();
        return new UsedModel(
                stored.name(),
                stored.version(),
                model.outputs(),
                model.channels(),
                stored.units(),
                model.referenceMeans(),
                model.settings().trend() && trends != null ? trends : List.of(),
                model.description().reference(),
                model.description().limit().falseAlarmRate(),
                Verdict.of(model.description()));
    }

    double mean(String output) {
        return outputs.contains(output) ? means.get(outputs.indexOf(output)) : Double.NaN;
    }

    double expectedPerYear(String output) {
        return expectedTrends.stream()
                .filter(trend -> trend.output().equals(output))
                .mapToDouble(Report.Trend::perYear)
                .sum();
    }
}

package org.isotherm.core.model;

import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.numeric.Records;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Report;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Bandwidth;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** The description section of a model file, and the rules that a description read from one must obey. */
final class DescriptionJson {
    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private DescriptionJson() {}

    static byte[] write(ModelDescription description) {
        return MAPPER.writeValueAsBytes(description);
    }

    /** A description that is not {@code extended} is of a release that had no terms and no safeguards. */
    static ModelDescription read(byte[] json, boolean extended) {
        ModelDescription description;
        try {
            description = MAPPER.readValue(json, ModelDescription.class);
        } catch (JacksonException e) {
            throw new UnusableInputException(
                    "The file is damaged: its description cannot be read. " + e.getOriginalMessage(), e);
        }
        Records.requireWhole(description, "description", DescriptionJson::requireFinite);
        FitSettings settings =
                extended ? description.settings() : description.settings().withSafeguards(false);
        try {
            description.requested().validate();
            settings.validate();
        } catch (UnusableInputException e) {
            throw new UnusableInputException("The file is damaged: " + e.getMessage(), e);
        }
        Decoder.require(
                !settings.needsTuning()
                        && settings.safeguards() != null
                        && settings.covariates().stream().allMatch(covariate -> covariate.lags() != null),
                "its settings leave something to be tuned");
        Decoder.require(
                extended || (!settings.hasTerms() && description.limit().adaptive() == null),
                "it has more than its format version allows");
        checkReport(description.report(), settings.outputs().size());
        for (List<Range> ranges : List.of(
                description.reference().ranges(), description.reference().plausible())) {
            Decoder.require(
                    ranges.size() == settings.confounders().size()
                            && ranges.stream().allMatch(range -> range.width() > 0),
                    "its ranges do not fit its confounders");
        }
        checkLimit(description.limit(), settings.limit());
        return new ModelDescription(
                description.requested(),
                settings,
                description.limit(),
                description.reference(),
                description.report(),
                description.warnings(),
                description.tuning());
    }

    private static void checkReport(Report report, int outputs) {
        Decoder.require(
                (report.heldOut() == null
                                || report.heldOut().residualDeviations().size() == outputs)
                        && (report.drift() == null || report.drift().outputs().size() == outputs)
                        && (report.trends() == null || report.trends().size() == outputs),
                "its report does not fit its outputs");
    }

    private static void checkLimit(Limit limit, LimitSettings settings) {
        Decoder.require(
                limit.value() > 0
                        && limit.method() == settings.method()
                        && limit.falseAlarmRate() == settings.falseAlarmRate(),
                "its limit does not fit its settings");
        double lambda = 0;
        for (Limit.MewmaLimit mewma : limit.mewma()) {
            Decoder.require(
                    mewma.lambda() > lambda && mewma.lambda() <= 1 && mewma.value() > 0, "a MEWMA limit is impossible");
            lambda = mewma.lambda();
        }
    }

    /** A bandwidth is the one number that may be infinite. */
    private static boolean requireFinite(Object value, String name) {
        Decoder.require(!(value instanceof Double number) || Double.isFinite(number), "'" + name + "' is not finite");
        return !(value instanceof Bandwidth);
    }
}

package org.isotherm.core.model;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.isotherm.core.numeric.Decoder;
import org.isotherm.core.report.Limit;
import org.isotherm.core.report.ModelDescription;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Bandwidth;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.LimitSettings;
import org.jspecify.annotations.Nullable;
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

    static ModelDescription read(byte[] json) {
        ModelDescription description;
        try {
            description = MAPPER.readValue(json, ModelDescription.class);
        } catch (JacksonException e) {
            throw new UnusableInputException(
                    "The file is damaged: its description cannot be read. " + e.getOriginalMessage(), e);
        }
        requireWhole(description, "description");
        FitSettings settings = description.settings();
        try {
            description.requested().validate();
            settings.validate();
        } catch (UnusableInputException e) {
            throw new UnusableInputException("The file is damaged: " + e.getMessage(), e);
        }
        Decoder.require(!settings.open(), "its settings leave something to be tuned");
        for (List<Range> ranges : List.of(
                description.reference().ranges(), description.reference().plausible())) {
            Decoder.require(
                    ranges.size() == settings.confounders().size()
                            && ranges.stream().allMatch(range -> range.width() > 0),
                    "its ranges do not fit its confounders");
        }
        checkLimit(description.limit(), settings.limit());
        return description;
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

    /** Refuses a number that is not finite, and a null wherever the records do not declare one. */
    private static void requireWhole(@Nullable Object value, String name) {
        Decoder.require(value != null, "'" + name + "' is missing");
        if (value instanceof Double number) {
            Decoder.require(Double.isFinite(number), "'" + name + "' is not finite");
        } else if (value instanceof List<?> list) {
            list.forEach(element -> requireWhole(element, name));
        } else if (value instanceof Record parent && !(value instanceof Bandwidth)) {
            for (RecordComponent component : parent.getClass().getRecordComponents()) {
                Object part = part(parent, component);
                if (part != null || !component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    requireWhole(part, component.getName());
                }
            }
        }
    }

    private static @Nullable Object part(Record parent, RecordComponent component) {
        try {
            return component.getAccessor().invoke(parent);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("A description is made of public records.", e);
        }
    }
}

package org.isotherm.spark;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isotherm.core.request.Bounds;
import org.isotherm.core.request.FitFields;
import org.isotherm.core.request.JsonMistakes;
import org.isotherm.core.request.LabelRules;
import org.isotherm.core.request.RequestJson;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.CovarianceSettings;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.LimitSettings;
import org.isotherm.core.settings.MeanSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.settings.ValidationSettings;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** The server's fit request without {@code data.dataset}. Null leaves a setting to tuning or to its default. */
public record FitRequest(
        @Nullable String name,
        @Nullable String description,
        @Nullable List<String> tags,
        @Nullable Data data,
        @Nullable List<String> outputs,
        @Nullable List<Confounder> confounders,
        @Nullable MeanSettings mean,
        @Nullable CovarianceSettings covariance,
        @Nullable ValidationSettings validation,
        @Nullable LimitSettings limit,
        @Nullable Missing missing,
        @Nullable List<Covariate> covariates,
        @Nullable Boolean season,
        @Nullable Boolean trend,
        @Nullable Boolean safeguards)
        implements FitFields {
    private static final JsonMapper JSON =
            RequestJson.strict(JsonMapper.builder()).build();

    /** The reference period: the rows that meet every bound given, less those of any exclusion. */
    public record Data(
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Long fromRow,
            @Nullable Long toRow,
            @Nullable List<@Nullable Exclusion> exclude)
            implements Bounds {
        static final Data ALL = new Data(null, null, null, null, null);
    }

    /** Rows to leave out. */
    public record Exclusion(
            @Nullable Instant from,
            @Nullable Instant to,
            @Nullable Long fromRow,
            @Nullable Long toRow) implements Bounds {}

    /** Reads and checks a request as the server does. Any mistake raises an {@link UnusableInputException}. */
    public static FitRequest read(String json) {
        FitRequest request;
        try {
            request = JSON.readValue(json, FitRequest.class);
        } catch (JacksonException e) {
            throw new UnusableInputException(JsonMistakes.explain(e, "The request"), e);
        }
        if (request == null) {
            throw new UnusableInputException("The request must be an object.");
        }
        LabelRules.check(
                request.nameOr("model"), request.description, Objects.requireNonNullElse(request.tags, List.of()));
        request.settings().validate();
        return request;
    }

    /** A model file's metadata, as the server's import reads them. */
    String metadata(String defaultName, Map<String, String> units) {
        Map<String, Object> metadata = new LinkedHashMap<>();
        metadata.put("name", nameOr(defaultName));
        metadata.put("description", Objects.requireNonNullElse(description, ""));
        metadata.put("tags", Objects.requireNonNullElse(tags, List.of()));
        metadata.put("units", units);
        return JSON.writeValueAsString(metadata);
    }

    private String nameOr(String defaultName) {
        return name == null ? LabelRules.nameFrom(defaultName) : name;
    }
}

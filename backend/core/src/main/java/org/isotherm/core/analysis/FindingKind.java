package org.isotherm.core.analysis;

import java.util.Map;
import org.isotherm.core.model.Model;
import org.isotherm.core.numeric.Records;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** One kind of {@link Finding}, and its form as a JSON entry of a model file. */
public final class FindingKind<S, R> {
    /** The largest bands, of 64 outputs at 101 points, have 680,000 tokens in up to 17 million characters. */
    private static final JsonMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(1_000_000)
                            .build())
                    .build())
            .build();

    private static final int MOST_CHARACTERS = 24_000_000;

    public static final FindingKind<ResamplingSettings, ConfidenceBands> BANDS =
            new FindingKind<>("bands", ResamplingSettings.class, ConfidenceBands.class, FindingRules::bands);
    public static final FindingKind<ResamplingSettings, CovarianceTest> COVARIANCE_TEST =
            new FindingKind<>("covariance-test", ResamplingSettings.class, CovarianceTest.class, FindingRules::test);
    public static final FindingKind<WhatIf, Detection> WHAT_IF =
            new FindingKind<>("what-if", WhatIf.class, Detection.class, FindingRules::whatIf);
    public static final FindingKind<ConfounderSearch, ConfounderRanking> RANKING = new FindingKind<>(
            "rank-confounders", ConfounderSearch.class, ConfounderRanking.class, FindingRules::ranking);

    private final String name;
    private final JavaType type;
    private final Rules<S, R> rules;

    private FindingKind(String name, Class<S> settings, Class<R> result, Rules<S, R> rules) {
        this.name = name;
        this.type = MAPPER.getTypeFactory().constructParametricType(Finding.class, settings, result);
        this.rules = rules;
    }

    /** The one entry that holds a finding; none for null. */
    public Map<String, String> entryOf(@Nullable Finding<S, R> finding) {
        return finding == null ? Map.of() : Map.of(name, MAPPER.writeValueAsString(finding));
    }

    @Nullable
    Finding<S, R> read(Map<String, String> entries, Model model) {
        String json = entries.get(name);
        if (json == null) {
            return null;
        }
        try {
            FindingRules.require(json.length() <= MOST_CHARACTERS, "It is larger than any analysis makes it");
            Finding<S, R> finding = MAPPER.readValue(json, type);
            Records.requireWhole(finding, name, (part, field) -> true);
            rules.check(model, finding.settings(), finding.result());
            return finding;
        } catch (JacksonException unreadable) {
            throw unusable(unreadable.getOriginalMessage(), unreadable);
        } catch (UnusableInputException refusal) {
            throw unusable(refusal.getMessage(), refusal);
        }
    }

    private UnusableInputException unusable(@Nullable String why, RuntimeException cause) {
        return new UnusableInputException("The model file's entry '" + name + "' cannot be used. " + why, cause);
    }

    @FunctionalInterface
    private interface Rules<S, R> {
        void check(Model model, S settings, R result);
    }
}

package org.isotherm.core.analysis;

import java.util.Map;
import java.util.TreeMap;
import org.isotherm.core.model.Model;
import org.isotherm.core.model.ModelFile;
import org.isotherm.core.rows.UnusableInputException;
import org.jspecify.annotations.Nullable;

/** What has been found out about a model from its reference rows: a result of each kind, or null. */
public record Findings(
        @Nullable Finding<ResamplingSettings, ConfidenceBands> bands,
        @Nullable Finding<ResamplingSettings, CovarianceTest> covarianceTest,
        @Nullable Finding<WhatIf, Detection> whatIf,
        @Nullable Finding<ConfounderSearch, ConfounderRanking> ranking) {

    /**
     * Reads a file's entries, and validates them against its model. Entries of other names are passed over.
     *
     * @throws UnusableInputException if one is damaged, too large, or about another model
     */
    public static Findings of(ModelFile file) {
        Model model = file.model();
        Map<String, String> entries = file.entries();
        return new Findings(
                FindingKind.BANDS.read(entries, model),
                FindingKind.COVARIANCE_TEST.read(entries, model),
                FindingKind.WHAT_IF.read(entries, model),
                FindingKind.RANKING.read(entries, model));
    }

    /** The entries of a model file that holds these findings. */
    public Map<String, String> entries() {
        Map<String, String> entries = new TreeMap<>(FindingKind.BANDS.entryOf(bands));
        entries.putAll(FindingKind.COVARIANCE_TEST.entryOf(covarianceTest));
        entries.putAll(FindingKind.WHAT_IF.entryOf(whatIf));
        entries.putAll(FindingKind.RANKING.entryOf(ranking));
        return entries;
    }
}

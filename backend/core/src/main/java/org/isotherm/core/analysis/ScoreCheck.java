package org.isotherm.core.analysis;

import org.isotherm.core.analysis.components.ScoreDiagnostics;
import org.isotherm.core.fit.Scoring;
import org.isotherm.core.model.Model;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether principal component scores are free of the confounder. Null takes the default.
 *
 * @param components how many of the leading ones to look at; 4 by default
 * @param along the index of the confounder to follow; the scores are conditional on all of them
 * @param bins 30 by default
 */
public record ScoreCheck(
        @Nullable Boolean standardize,
        @Nullable Integer components,
        @Nullable Integer along,
        @Nullable Integer bins) {

    /** Refuses what can be refused without reading rows. */
    public void check(Model model) {
        ScoreDiagnostics unused = new ScoreDiagnostics(this, model, 1, Progress.NONE);
    }

    public PcaDiagnostics run(Model model, RowSource source, RowRanges rows, Progress progress) {
        ScoreDiagnostics pass = new ScoreDiagnostics(this, model, rows.count(), progress);
        Scoring.score(model, source, rows, false, Progress.NONE, pass);
        return pass.result();
    }
}

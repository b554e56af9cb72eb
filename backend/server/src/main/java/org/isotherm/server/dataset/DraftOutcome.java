package org.isotherm.server.dataset;

import java.util.Map;
import org.isotherm.server.job.JobType.Outcome;

/** The outcome of a job that makes a dataset. Its result is {@code {"dataset": id}}. */
public final class DraftOutcome implements Outcome {
    private final DatasetDraft draft;

    private DraftOutcome(DatasetDraft draft) {
        this.draft = draft;
    }

    /** Runs the work that fills the draft, and closes the draft if that fails. */
    public static Outcome of(DatasetDraft draft, Runnable fill) {
        try {
            fill.run();
        } catch (RuntimeException | Error failure) {
            draft.close();
            throw failure;
        }
        return new DraftOutcome(draft);
    }

    @Override
    public Object store() {
        return Map.of("dataset", draft.publish().id());
    }

    @Override
    public void close() {
        draft.close();
    }
}

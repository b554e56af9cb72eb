package org.isotherm.server.analysis;

import org.isotherm.server.dataset.DataSelection;
import org.jspecify.annotations.Nullable;

/** What the request of an analysis concerns: a model, some rows, or both. */
interface AnalysisRequest {
    default @Nullable String model() {
        return null;
    }

    default @Nullable DataSelection data() {
        return null;
    }
}

package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.Parameter;
import org.isotherm.server.series.Snapshot;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;

/** A route's {@code raw}. Declare it as a handler's parameter. */
@ParameterObject
record ValueChoice(
        @Parameter(description = "The values as they were sent, without corrections") @Nullable
        Boolean raw) {

    Snapshot of(Snapshot corrected) {
        return Boolean.TRUE.equals(raw) ? corrected.asSent() : corrected;
    }
}

package org.isotherm.server.model;

import org.isotherm.server.job.JobType;
import org.jspecify.annotations.Nullable;

/** A job that takes the body of a fit. Its subject is its dataset. */
interface FitJobType extends JobType<FitRequest> {
    @Override
    default Class<FitRequest> requestType() {
        return FitRequest.class;
    }

    @Override
    default @Nullable String subject(FitRequest request) {
        return request.data() == null ? null : request.data().dataset();
    }
}

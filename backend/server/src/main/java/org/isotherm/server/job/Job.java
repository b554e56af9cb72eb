package org.isotherm.server.job;

import com.fasterxml.jackson.annotation.JsonRawValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A job as callers see it.
 *
 * @param title what it works on, for lists
 * @param subject the id of the model or dataset that it concerns
 * @param structure the id of the structure that it belongs to, if any
 * @param result JSON whose form depends on the type; null until the job has succeeded, and in lists
 * @param error a problem, if the job has failed
 */
public record Job(
        String id,
        String type,
        String title,
        @Nullable String subject,
        @Nullable String structure,
        JobState state,
        double progress,
        String stage,
        @JsonRawValue String request,

        @JsonRawValue @Nullable String result,

        @JsonRawValue @Nullable String error,

        String createdBy,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {}

package org.isotherm.server.job;

import org.jspecify.annotations.Nullable;

/**
 * One kind of job, as a bean. A job may be started again after a crash, so {@link #run} must leave nothing that users
 * can see: whatever it makes is published by its {@link Outcome}, which is stored exactly once.
 *
 * @param <R> the request, which is kept as JSON
 */
public interface JobType<R> {
    /** The job's {@code type} in the API. */
    String name();

    Class<R> requestType();

    /** The record that its {@link Outcome} returns, for the OpenAPI document. */
    Class<?> resultType();

    /** The id of the model or dataset that a request concerns, by which its job can be found again. */
    default @Nullable String subject(R request) {
        return null;
    }

    /** Does the work, outside any transaction. A failure becomes the job's {@code error}. */
    Outcome run(R request, JobContext context);

    /** Finished work that waits to be published. */
    @FunctionalInterface
    interface Outcome {
        /** Publishes the work in the transaction that ends the job, and returns the job's {@code result}. */
        Object store();
    }
}

package org.isotherm.server.access;

/** What a route demands of its caller. {@link Role} says who has which. */
public enum Permission {
    /** Nothing: the route answers without credentials. */
    PUBLIC,
    /** Any valid credentials, whatever their role. */
    SIGNED_IN,
    /** Reading, and computing things that are not stored, such as the scores of given rows. */
    READ,
    /** Sending observations to a monitor and appending rows to a dataset. */
    INGEST,
    /** Creating, changing and deleting datasets, jobs, models and monitors. */
    ANALYSE,
    /** Managing users, tokens and webhooks, and reading the audit log. */
    ADMIN
}

package org.isotherm.server.audit;

import java.time.Instant;

/** One change: when, by whom, what was done, and to what. */
record AuditEntry(String id, Instant time, String actor, String action, String subject, String detail) {}

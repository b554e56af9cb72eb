package org.isotherm.server.audit;

import java.time.Instant;
import java.util.Map;

/**
 * One change: when, by whom, what was done, and to what.
 *
 * @param names of the things whose ids stand in the subject and the detail
 */
record AuditEntry(
        String id,
        Instant time,
        String actor,
        String action,
        String subject,
        String detail,
        Map<String, String> names) {

    AuditEntry naming(Map<String, String> known) {
        return new AuditEntry(id, time, actor, action, subject, detail, known);
    }
}

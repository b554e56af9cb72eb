package org.isotherm.server.report;

import java.time.Instant;
import org.isotherm.server.report.content.Assessment;
import org.isotherm.server.report.content.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A report that is kept as it was issued.
 *
 * @param title its period in words
 * @param state the structure's at the period's end
 * @param bytes the size of its PDF
 * @param sha256 the checksum of its PDF
 */
public record IssuedReport(
        String id,
        String structure,
        Instant from,
        Instant to,
        String title,
        Condition state,
        @Nullable Assessment assessment,
        boolean scheduled,
        String issuedBy,
        Instant issuedAt,
        int bytes,
        String sha256) {}

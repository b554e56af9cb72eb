package org.isotherm.server.job;

import org.isotherm.core.rows.Progress;

/**
 * What running work knows of its job.
 *
 * @param createdBy the name of who asked for it
 * @param progress takes the work's reports, and throws once the job is cancelled
 */
public record JobContext(String id, String createdBy, Progress progress) {}

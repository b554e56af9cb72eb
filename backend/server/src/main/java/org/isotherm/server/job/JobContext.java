package org.isotherm.server.job;

import java.util.ArrayDeque;
import java.util.Deque;
import org.isotherm.core.rows.Progress;
import org.isotherm.server.access.Scope;
import org.slf4j.LoggerFactory;

/** What running work knows of its job. */
public final class JobContext {
    private final Job job;
    private final Progress progress;
    private final Deque<AutoCloseable> owned = new ArrayDeque<>();

    JobContext(Job job, Progress progress) {
        this.job = job;
        this.progress = progress;
    }

    public String id() {
        return job.id();
    }

    /** The name of who asked for the job. */
    public String createdBy() {
        return job.createdBy();
    }

    /** The job's structure, which is all that its work may read, and where its results belong. */
    public Scope scope() {
        return Scope.only(job.structure());
    }

    /** Takes the work's reports, and throws once the job is cancelled. */
    public Progress progress() {
        return progress;
    }

    /** Has a draft closed when the attempt is over, whether its outcome was stored or not. */
    public <T extends AutoCloseable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    void close() {
        for (AutoCloseable resource : owned) {
            try {
                resource.close();
            } catch (Exception failure) {
                LoggerFactory.getLogger(JobContext.class)
                        .warn("Job {} could not clean up: {}", id(), failure.toString());
            }
        }
    }
}

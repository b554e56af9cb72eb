package org.isotherm.server.job;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.isotherm.core.rows.Progress;

/** Stores an attempt's progress a few times a second, and stops the work once the attempt has lost its job. */
final class JobProgress implements Progress {
    private static final long INTERVAL_NANOS = Duration.ofMillis(250).toNanos();

    private final JobRepository records;
    private final JobEndings endings;
    private final String id;
    private final int attempt;
    private final AtomicLong stored = new AtomicLong(System.nanoTime() - INTERVAL_NANOS);
    private volatile boolean lost;

    JobProgress(JobRepository records, JobEndings endings, String id, int attempt) {
        this.records = records;
        this.endings = endings;
        this.id = id;
        this.attempt = attempt;
    }

    @Override
    public void report(double fraction, String stage) {
        long now = System.nanoTime();
        long last = stored.get();
        if (now - last >= INTERVAL_NANOS && stored.compareAndSet(last, now)) {
            double share = fraction > 0 ? Math.min(fraction, 1) : 0;
            if (records.report(id, attempt, share, stage) == 0) {
                lost = true;
            }
        }
        if (lost || endings.closing()) {
            throw new CancellationException();
        }
    }

    boolean lost() {
        return lost;
    }
}

package org.isotherm.server.series;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Tells the database what this server is writing and reading, so that no server's {@link Sweeper} removes it. */
@Component
class Heartbeat implements DisposableBean {
    private static final Logger LOG = LoggerFactory.getLogger(Heartbeat.class);
    private static final int BEATS_BEFORE_EXPIRY = 6;

    private final Set<UUID> writing = ConcurrentHashMap.newKeySet();
    private final Set<Version> read = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("series-heartbeat-"));
    private final JdbcClient jdbc;
    private final long periodNanos;
    private final Future<?> beating;

    private record Version(UUID series, long number) {}

    Heartbeat(JdbcClient jdbc, SeriesSettings settings) {
        this.jdbc = jdbc;
        this.periodNanos = Math.min(
                        settings.abandonedAfter().toNanos(),
                        settings.keepReplaced().toNanos())
                / BEATS_BEFORE_EXPIRY;
        this.beating = timer.scheduleWithFixedDelay(this::beat, periodNanos, periodNanos, TimeUnit.NANOSECONDS);
    }

    void startWriting(UUID series) {
        writing.add(series);
    }

    void stopWriting(UUID series) {
        writing.remove(series);
    }

    /** Notes a read of a snapshot. A young one needs no note, since replaced chunks are kept for a while anyway. */
    void reading(Layout layout, long ageNanos) {
        if (ageNanos > periodNanos) {
            read.add(new Version(layout.id(), layout.version()));
        }
    }

    void beat() {
        try {
            for (UUID series : writing) {
                // A series that is locked is being published, and waiting for that would hold up the other beats.
                jdbc.sql("""
                                update series set touched_at = now()
                                where id = (select id from series where id = ? for no key update skip locked)""").param(series).update();
            }
            for (Version version : List.copyOf(read)) {
                jdbc.sql("""
                                insert into series_reader (series_id, version, read_at) values (?, ?, now())
                                on conflict (series_id, version) do update set read_at = now()""").params(version.series(), version.number()).update();
                read.remove(version);
            }
        } catch (RuntimeException failure) {
            LOG.warn("Could not report which series are in use: {}", failure.toString());
        }
    }

    @Override
    public void destroy() {
        beating.cancel(false);
        timer.shutdown();
    }
}

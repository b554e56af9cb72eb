package org.isotherm.server.series;

import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.isotherm.server.web.ApiException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Clears away what killed servers left and what nobody reads any more, joins chunks that late rows have cut up, and
 * renews the summaries of groups. Every step goes by the database's clock and may be repeated or run by two servers at
 * once.
 */
@Component
class Sweeper {
    private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);
    private static final int CHUNKS_AT_A_TIME = 200;

    private final JdbcClient jdbc;
    private final SeriesStore store;
    private final GroupSummaries groups;
    private final TransactionTemplate transaction;

    Sweeper(JdbcClient jdbc, SeriesStore store, GroupSummaries groups, PlatformTransactionManager transactions) {
        this.jdbc = jdbc;
        this.store = store;
        this.groups = groups;
        this.transaction = new TransactionTemplate(transactions);
    }

    void sweep(Duration abandonedAfter, Duration keepReplaced) {
        jdbc.sql("delete from series where state = 'writing' and touched_at < now() - ? * interval '1 second'")
                .param(abandonedAfter.toSeconds())
                .update();
        removeReplaced(keepReplaced.toSeconds());
        forEachSeries("fragmented", this::compact);
        forEachSeries("state = 'published' and summarised is distinct from version", this::summarise);
    }

    private void forEachSeries(String condition, Consumer<UUID> step) {
        List<UUID> found = jdbc.sql("select id from series where " + condition)
                .query((row, number) -> row.getObject(1, UUID.class))
                .list();
        for (UUID series : found) {
            try {
                step.accept(series);
            } catch (ApiException | DamagedChunkException deletedOrDamaged) {
                LOG.warn("The sweep passed over series {}: {}", series, deletedOrDamaged.getMessage());
            }
        }
    }

    private void removeReplaced(long keepSeconds) {
        // The wait starts now, not when the chunk was retired: that may have been long before it was committed.
        jdbc.sql("update series_chunk set noticed_at = now() where retired_in is not null and noticed_at is null")
                .update();
        jdbc.sql("delete from series_reader where read_at < now() - ? * interval '1 second'")
                .param(keepSeconds)
                .update();
        int removed;
        do {
            removed = jdbc.sql("""
                            delete from series_chunk where id in (
                                select id from series_chunk c
                                where retired_in is not null and noticed_at <= now() - ? * interval '1 second'
                                and not exists (select from series_reader r
                                                where r.series_id = c.series_id and r.version < c.retired_in)
                                limit ?)""").params(keepSeconds, CHUNKS_AT_A_TIME).update();
        } while (removed == CHUNKS_AT_A_TIME);
        jdbc.sql("""
                        delete from series s
                        where state = 'deleted' and not exists (select from series_chunk where series_id = s.id)""").update();
    }

    /** Takes the lock for one chunk at a time, so that appends are not held up. */
    private void compact(UUID series) {
        boolean more = true;
        while (more) {
            more = Boolean.TRUE.equals(
                    transaction.execute(status -> store.edit(series).compactOnce()));
        }
    }

    /** A series that has changed meanwhile, or is being changed, comes up again in the next sweep. */
    private void summarise(UUID series) {
        Snapshot snapshot = store.snapshot(series);
        groups.renew(snapshot);
        jdbc.sql("""
                        update series set summarised = ?
                        where id = (select id from series where id = ? for no key update skip locked)""").params(snapshot.layout().version(), series).update();
    }
}

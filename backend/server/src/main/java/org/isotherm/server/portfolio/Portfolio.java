package org.isotherm.server.portfolio;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Arrays;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Scope;
import org.isotherm.server.portfolio.StructureState.Status;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.Times;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Sums up each structure's monitors and alarms in one query, which reads no rows, no models and no chart states. */
@Component
class Portfolio {
    /**
     * A monitor that has no {@code staleAfter} never turns stale. So that a dead logger still shows, it counts as silent
     * after a week, or after three of its mean intervals between rows if that is longer.
     */
    private static final String RECEIVING = """
            not m.stale and d.row_count > 0 and (m.stale_after is not null and not m.paused
                or date_part('epoch', now() - coalesce(m.last_arrival, m.created_at))
                    < greatest(7 * 86400, (d.last_time - d.first_time) / greatest(d.row_count - 1, 1) / 1000000 * 3))""";

    /** Pausing a monitor does not hide its open alarm. The latest row leaves out a dataset whose end a wrong clock has put into the future. */
    private static final String QUERY = """
            with watched as (
                select coalesce(m.structure, '') as place, count(*) as monitors,
                    min(least(array_position(:statuses, m.status), array_position(:statuses, m.row_status))) as rank,
                    count(*) filter (where %1$s) as receiving,
                    max(d.last_time) filter (where d.last_time < :tomorrow) as last_row
                from monitor m join dataset d on d.id = m.dataset where %2$s group by 1
            ), alarms as (
                select coalesce(m.structure, '') as place, count(*) filter (where end_time is null) as open,
                    count(*) filter (where acknowledged_at is null
                        or acknowledged_escalations < jsonb_array_length(escalations)) as unacknowledged,
                    count(distinct m.dataset || channel) filter (where end_time is null and kind = 'SENSOR') as failed
                from alarm a join monitor m on m.id = a.monitor where %2$s and not withdrawn group by 1
            )
            select * from (select id as place, id, name, owner from structure where %3$s) s
                full join watched using (place) left join alarms using (place)
            where strpos(lower(concat(name, ' ', owner)), lower(:search)) > 0
            order by rank, coalesce(unacknowledged, 0) desc, coalesce(open, 0) desc, lower(name), id
            offset :offset limit :most""";

    private static final String[] STATUSES =
            Arrays.stream(Status.values()).map(Status::name).toArray(String[]::new);

    private final JdbcClient jdbc;

    Portfolio(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The worst first, and among equals those with more alarms that nobody has seen. */
    Page<StructureState> list(Scope scope, String search, Paging paging) {
        return paging.page(jdbc.sql(QUERY.formatted(RECEIVING, scope.sql("m.structure"), scope.sql("id")))
                .param("statuses", STATUSES)
                .param("tomorrow", Times.micros(Times.now().plus(Duration.ofDays(1))))
                .param("search", search)
                .param("offset", paging.offset())
                .param("most", paging.size() + 1)
                .query(Portfolio::state)
                .list());
    }

    private static StructureState state(ResultSet row, int number) throws SQLException {
        Integer rank = row.getObject("rank", Integer.class);
        Long lastRow = row.getObject("last_row", Long.class);
        return new StructureState(
                row.getString("id"),
                row.getString("name"),
                row.getString("owner"),
                rank == null ? null : Status.valueOf(STATUSES[rank - 1]),
                row.getLong("monitors"),
                row.getLong("open"),
                row.getLong("unacknowledged"),
                row.getLong("receiving"),
                row.getLong("failed"),
                lastRow == null ? null : Micros.instant(lastRow));
    }
}

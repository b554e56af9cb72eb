package org.isotherm.server.dataset;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.access.Caller;
import org.isotherm.server.series.Changes;
import org.isotherm.server.series.Merged;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Page;
import org.isotherm.server.web.Paging;
import org.isotherm.server.web.PlainText;
import org.isotherm.server.web.StoredJson;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The record of appends, by which they are listed and undone. It is written in their transaction, under the dataset's lock. */
@Component
class AppendLog {
    private static final int KEPT_DAYS = 90;

    /** A logger sends few rows very often. Of appends up to this size a dataset keeps only the newest. */
    private static final int FEW_ROWS = 100;

    private static final int KEPT_SMALL_APPENDS = 1000;
    private static final int LONGEST_FILE_NAME = 200;

    private static final String ENTRIES =
            "select a.*, d.timed from dataset_append a join dataset d on d.id = a.dataset ";
    private static final String LATER = "a.dataset = :dataset and a.undone_at is null"
            + " and a.position > (select position from dataset_append where id = :id)";
    private static final String INSERT_PART =
            "insert into dataset_append_part (append, number, first_key, last_key, changes) values (?, ?, ?, ?, ?)";

    private final JdbcClient jdbc;

    /** One of the parts in which an append's {@link Changes} are stored. */
    record Part(String append, int number) {}

    /** The units that an append gave to channels which had none. */
    private record Units(Map<String, String> byChannel) {}

    AppendLog(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Takes down one append. Its last part goes with the entry, so that a small append costs one statement. */
    final class Recording implements Consumer<Changes> {
        private final String id = Ids.next();
        private final LongSummaryStatistics keys = new LongSummaryStatistics();
        private @Nullable Changes last;
        private int parts;
        private long replaced;

        @Override
        public void accept(Changes changes) {
            if (last != null) {
                jdbc.sql(INSERT_PART).params(part(last)).update();
            }
            last = changes;
            keys.accept(changes.firstKey());
            keys.accept(changes.lastKey());
            replaced += changes.replacedValues();
        }

        long replacedValues() {
            return replaced;
        }

        void finish(
                String dataset,
                Arrival arrival,
                Merged counts,
                List<String> newChannels,
                Map<String, String> newUnits) {
            String fileName = arrival.rows().fileName();
            jdbc.sql((last == null ? "" : "with part as (" + INSERT_PART + ") ") + """
                            insert into dataset_append (id, dataset, added, duplicates, conflicts, replaced, file_name,
                                first_key, last_key, new_channels, new_units, created_by, created_at)
                            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""")
                    .params(last == null ? List.of() : part(last))
                    .params(id, dataset, counts.added(), counts.duplicates(), counts.conflicts(), replaced)
                    .param(fileName == null || fileName.isBlank() ? null : PlainText.line(fileName, LONGEST_FILE_NAME))
                    .param(last == null ? null : keys.getMin())
                    .param(last == null ? null : keys.getMax())
                    .param(newChannels.toArray(String[]::new))
                    .params(
                            StoredJson.write(new Units(newUnits)),
                            arrival.caller().name(),
                            Timestamp.from(Times.now()))
                    .update();
        }

        private List<Object> part(Changes changes) {
            return List.of(id, parts++, changes.firstKey(), changes.lastKey(), changes.toBytes());
        }
    }

    Recording begin() {
        return new Recording();
    }

    /** Newest first. */
    Page<AppendEntry> list(String dataset, Paging paging) {
        return paging.page(jdbc.sql(ENTRIES + "where a.dataset = ? order by a.position desc offset ? limit ?")
                .params(dataset, paging.offset(), paging.size() + 1)
                .query(AppendLog::entry)
                .list());
    }

    AppendEntry get(String dataset, String id) {
        return jdbc.sql(ENTRIES + "where a.dataset = ? and a.id = ?")
                .params(dataset, id)
                .query(AppendLog::entry)
                .optional()
                .orElseThrow(() -> ApiException.notFound("This dataset has no append '" + id + "'."));
    }

    /** The newest append after this one that is still in force. */
    Optional<AppendEntry> newestAfter(String dataset, String id) {
        return jdbc.sql(ENTRIES + "where " + LATER + " order by a.position desc limit 1")
                .param("dataset", dataset)
                .param("id", id)
                .query(AppendLog::entry)
                .optional();
    }

    /** An append's parts, the last first. */
    List<Part> parts(String id) {
        return jdbc.sql("select append, number from dataset_append_part where append = ? order by number desc")
                .param(id)
                .query(AppendLog::part)
                .list();
    }

    /** The parts of later appends in force that replaced values, as far as they reach into the period of these changes. */
    List<Part> laterReplacing(String dataset, String id, Changes changes) {
        return jdbc.sql(
                        "select p.append, p.number from dataset_append a join dataset_append_part p on p.append = a.id where "
                                + LATER
                                + " and a.replaced > 0 and p.first_key <= :last and p.last_key >= :first order by a.position desc")
                .param("dataset", dataset)
                .param("id", id)
                .param("first", changes.firstKey())
                .param("last", changes.lastKey())
                .query(AppendLog::part)
                .list();
    }

    Changes changes(Part part) {
        return Changes.of(jdbc.sql("select changes from dataset_append_part where append = ? and number = ?")
                .params(part.append(), part.number())
                .query((row, number) -> row.getBytes(1))
                .single());
    }

    Map<String, String> newUnits(String id) {
        String json = jdbc.sql("select new_units from dataset_append where id = ?")
                .param(id)
                .query(String.class)
                .single();
        return StoredJson.read(json, Units.class).byChannel();
    }

    /** In a dataset without times, the first row of each recent append that added just so many. */
    List<Long> startsOfAppendsOf(String dataset, long rows) {
        return jdbc.sql("""
                        select first_key from dataset_append where dataset = ? and added = ? and undone_at is null
                        order by position desc limit 20""")
                .params(dataset, rows)
                .query((row, number) -> row.getLong(1))
                .list();
    }

    /** The channels whose last bringer has been undone. */
    List<String> channelsOfUndone(String dataset) {
        return jdbc.sql("""
                        select channel from (
                            select distinct on (channel) channel, undone_at
                            from dataset_append, unnest(new_channels) as channel where dataset = ?
                            order by channel, position desc) as last
                        where undone_at is not null""")
                .param(dataset)
                .query((row, number) -> row.getString(1))
                .list();
    }

    void markUndone(String id, Caller caller) {
        jdbc.sql("update dataset_append set undone_by = ?, undone_at = ? where id = ?")
                .params(caller.name(), Timestamp.from(Times.now()), id)
                .update();
        jdbc.sql("delete from dataset_append_part where append = ?").param(id).update();
    }

    /** Forgets old appends. One that holds replaced values stays as long as its dataset. */
    void sweep() {
        jdbc.sql("""
                        delete from dataset_append where id in (
                            select id from (
                                select id, created_at, small,
                                       row_number() over (partition by dataset, small order by position desc) as age
                                from (select *, added + conflicts <= ? as small from dataset_append
                                      where replaced = 0 or undone_at is not null) as sized) as aged
                            where created_at < now() - ? * interval '1 day' or (small and age > ?))""").params(FEW_ROWS, KEPT_DAYS, KEPT_SMALL_APPENDS).update();
    }

    private static Part part(ResultSet row, int number) throws SQLException {
        return new Part(row.getString(1), row.getInt(2));
    }

    private static AppendEntry entry(ResultSet row, int number) throws SQLException {
        boolean dated = row.getBoolean("timed") && row.getObject("first_key") != null;
        Timestamp undone = row.getTimestamp("undone_at");
        return new AppendEntry(
                row.getString("id"),
                row.getString("file_name"),
                row.getLong("added"),
                row.getLong("duplicates"),
                row.getLong("conflicts"),
                row.getLong("replaced"),
                dated ? Micros.instant(row.getLong("first_key")) : null,
                dated ? Micros.instant(row.getLong("last_key")) : null,
                List.of((String[]) row.getArray("new_channels").getArray()),
                row.getString("created_by"),
                row.getTimestamp("created_at").toInstant(),
                row.getString("undone_by"),
                undone == null ? null : undone.toInstant());
    }
}

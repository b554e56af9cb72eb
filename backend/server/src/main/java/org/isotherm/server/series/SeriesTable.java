package org.isotherm.server.series;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.isotherm.server.web.ApiException;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The record of each series and of which chunks make it up. Changes join the caller's transaction. */
@Component
class SeriesTable {
    private final JdbcClient jdbc;

    SeriesTable(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** Records a series that nobody can see yet. */
    void begin(UUID id, boolean timed, List<String> columns) {
        jdbc.sql("insert into series (id, timed, columns, state) values (?, ?, ?, 'writing')")
                .params(id, timed, columns.toArray(String[]::new))
                .update();
    }

    /** Lets a transaction end without waiting for the disk. The commit that publishes the series waits for all. */
    void commitLazily() {
        jdbc.sql("set local synchronous_commit = off").update();
    }

    /** Makes a series visible, unless it was cleared away or has not exactly these rows. */
    boolean publish(UUID id, long rows) {
        return jdbc.sql("""
                        update series set state = 'published' where id = :id and state = 'writing'
                        and :rows = (select coalesce(sum(row_count), 0) from series_chunk where series_id = :id)""").param("id", id).param("rows", rows).update() == 1;
    }

    void discardUnpublished(UUID id) {
        jdbc.sql("delete from series where id = ? and state = 'writing'")
                .param(id)
                .update();
    }

    /** The current version. It is read in one statement, and so is consistent whatever is committed meanwhile. */
    Layout layout(UUID id) {
        ResultSetExtractor<Layout> extractor = result -> layout(id, result);
        return jdbc.sql("""
                        select timed, columns, version, null as id, -1 as first_row,
                               0 as row_count, 0 as first_key, 0 as last_key, 0 as width, 0 as digest
                        from series where id = :id and state = 'published'
                        union all
                        select null, null, null, id, first_row, row_count, first_key, last_key, width, digest
                        from series_chunk where series_id = :id and retired_in is null
                        order by first_row""").param("id", id).query(extractor);
    }

    boolean isCurrent(Layout layout) {
        return jdbc.sql("select exists (select from series where id = ? and version = ? and state = 'published')")
                .params(layout.id(), layout.version())
                .query(Boolean.class)
                .single();
    }

    /** Begins the next version, and holds off other writers until the transaction ends. */
    Layout lock(UUID id) {
        jdbc.sql("update series set version = version + 1 where id = ?")
                .param(id)
                .update();
        return layout(id);
    }

    void setColumns(UUID id, List<String> columns) {
        jdbc.sql("update series set columns = ? where id = ?")
                .params(columns.toArray(String[]::new), id)
                .update();
    }

    void setFragmented(UUID id, boolean fragmented) {
        jdbc.sql("update series set fragmented = ? where id = ?")
                .params(fragmented, id)
                .update();
    }

    /** Takes the chunks that begin in these rows out of the locked version. */
    void retire(Layout layout, long fromRow, long toRow) {
        jdbc.sql("""
                        update series_chunk set retired_in = ?
                        where series_id = ? and retired_in is null and first_row >= ? and first_row < ?""").params(layout.version(), layout.id(), fromRow, toRow).update();
    }

    /** Renumbers the rows from {@code fromRow} on. */
    void move(UUID id, long fromRow, long shift) {
        jdbc.sql("""
                        update series_chunk set first_row = first_row + ?
                        where series_id = ? and retired_in is null and first_row >= ?""").params(shift, id, fromRow).update();
    }

    void delete(UUID id) {
        jdbc.sql("update series set state = 'deleted', fragmented = false, version = version + 1 where id = ?")
                .param(id)
                .update();
        jdbc.sql("""
                        update series_chunk set retired_in = (select version from series where id = :id)
                        where series_id = :id and retired_in is null""").param("id", id).update();
    }

    private static Layout layout(UUID id, ResultSet result) throws SQLException {
        if (!result.next() || result.getLong("first_row") >= 0) {
            throw ApiException.notFound("These rows have been deleted.");
        }
        boolean timed = result.getBoolean("timed");
        List<String> columns = List.of((String[]) result.getArray("columns").getArray());
        long version = result.getLong("version");
        List<Chunk> chunks = new ArrayList<>();
        long rows = 0;
        while (result.next()) {
            Chunk chunk = new Chunk(
                    result.getObject("id", UUID.class),
                    result.getLong("first_row"),
                    result.getInt("row_count"),
                    result.getLong("first_key"),
                    result.getLong("last_key"),
                    result.getInt("width"),
                    result.getLong("digest"));
            if (chunk.firstRow() != rows) {
                throw DamagedChunkException.hole(id, rows);
            }
            rows = chunk.endRow();
            chunks.add(chunk);
        }
        return new Layout(id, timed, columns, version, chunks);
    }
}

package org.isotherm.server.backup;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The connection's current schema, as PostgreSQL's catalogue describes it. */
final class Schema {
    private static final String HISTORY = "flyway_schema_history";

    private final Connection connection;
    private final JdbcClient sql;

    record ForeignKey(String table, String name, String definition) {}

    Schema(Connection connection) {
        this.connection = connection;
        sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
    }

    /** The last migration that was run, or nothing in a new database. */
    Optional<String> version() {
        if (!allTables().contains(HISTORY)) {
            return Optional.empty();
        }
        return sql.sql("SELECT version FROM " + HISTORY
                        + " WHERE success AND version IS NOT NULL ORDER BY installed_rank DESC LIMIT 1")
                .query(String.class)
                .optional();
    }

    /** Every table but the migrations' own history. */
    List<String> tables() {
        return allTables().stream().filter(name -> !name.equals(HISTORY)).toList();
    }

    /** The columns that hold data; generated ones follow from them. */
    List<String> columns(String table) {
        return sql.sql("""
                        SELECT attname::text FROM pg_attribute
                        WHERE attrelid = ?::text::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
                        ORDER BY attnum""")
                .param(quoted(table))
                .query((row, n) -> row.getString(1))
                .list();
    }

    boolean hasRows(String table) {
        return sql.sql("SELECT EXISTS (SELECT FROM " + quoted(table) + ")")
                .query(Boolean.class)
                .single();
    }

    List<ForeignKey> foreignKeys() {
        return sql.sql("""
                        SELECT relname::text, conname::text, pg_get_constraintdef(k.oid)
                        FROM pg_constraint k JOIN pg_class t ON t.oid = conrelid JOIN pg_namespace n ON n.oid = connamespace
                        WHERE contype = 'f' AND conparentid = 0 AND nspname = current_schema()""")
                .query((row, n) -> new ForeignKey(row.getString(1), row.getString(2), row.getString(3)))
                .list();
    }

    Map<String, Long> sequences() {
        Map<String, Long> values = new TreeMap<>();
        sql.sql("""
                        SELECT sequencename::text, last_value FROM pg_sequences
                        WHERE schemaname = current_schema() AND last_value IS NOT NULL""").query(row -> {
            values.put(row.getString(1), row.getLong(2));
        });
        return values;
    }

    void setSequence(String name, long lastValue) {
        sql.sql("SELECT setval(?::text::regclass, ?)")
                .params(quoted(name), lastValue)
                .query(Long.class)
                .single();
    }

    void execute(String statement) {
        sql.sql(statement).update();
    }

    CopyManager copier() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }

    static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static String quoted(List<String> names) {
        return names.stream().map(Schema::quoted).collect(Collectors.joining(", "));
    }

    private List<String> allTables() {
        return sql.sql("""
                        SELECT relname::text FROM pg_class t JOIN pg_namespace n ON n.oid = relnamespace
                        WHERE relkind = 'r' AND nspname = current_schema() ORDER BY relname""").query((row, n) -> row.getString(1)).list();
    }
}

package org.isotherm.benchmarks.rig;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.postgresql.PGConnection;

/** What PostgreSQL can do with a dataset's bytes without Isotherm in between, on one connection. */
public final class PlainSql implements AutoCloseable {
    private final Connection connection;

    PlainSql(Connection connection) {
        this.connection = connection;
    }

    /** The ids of a dataset's chunks, in order. */
    public List<UUID> chunks(String dataset) throws SQLException {
        List<UUID> chunks = new ArrayList<>();
        try (PreparedStatement query = connection.prepareStatement("""
                select c.id from series_chunk c join dataset d using (series_id)
                where d.id = ? and retired_in is null order by first_row""")) {
            query.setString(1, dataset);
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    chunks.add(rows.getObject(1, UUID.class));
                }
            }
        }
        return chunks;
    }

    /** Fetches the values of each channel of each chunk, and neither checks nor decodes them. */
    public void read(List<UUID> chunks, Consumer<byte[]> sink) throws SQLException {
        try (PreparedStatement query =
                connection.prepareStatement("select data from series_column where chunk_id = ? and position > 0")) {
            for (UUID chunk : chunks) {
                query.setObject(1, chunk);
                try (ResultSet rows = query.executeQuery()) {
                    while (rows.next()) {
                        sink.accept(rows.getBytes(1));
                    }
                }
            }
        }
    }

    /** The seconds to store these bytes uncompressed, in one batch and one commit, in a table without an index. */
    public double timeWrite(List<byte[]> values) throws Exception {
        return timeFilling("data bytea storage external", () -> {
            try (PreparedStatement insert = connection.prepareStatement("insert into baseline values (?)")) {
                for (byte[] value : values) {
                    insert.setBytes(1, value);
                    insert.addBatch();
                }
                insert.executeBatch();
            }
        });
    }

    /** The seconds to {@code COPY} a CSV file into a table with a column for each channel, and no index. */
    public double timeCopy(Path csv, List<String> channels) throws Exception {
        return timeFilling("time timestamptz, " + String.join(" float8, ", channels) + " float8", () -> {
            try (InputStream in = Files.newInputStream(csv)) {
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy baseline from stdin (format csv, header)", in);
            }
        });
    }

    /** Writes out what earlier work left in memory, so that the next measurement does not pay for it. */
    public void checkpoint() throws SQLException {
        execute("checkpoint");
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private double timeFilling(String columns, Timings.Work filling) throws Exception {
        execute("create table baseline (" + columns + ")");
        checkpoint();
        connection.setAutoCommit(false);
        double seconds = Timings.once(() -> {
            filling.run();
            connection.commit();
        });
        connection.setAutoCommit(true);
        execute("drop table baseline");
        return seconds;
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}

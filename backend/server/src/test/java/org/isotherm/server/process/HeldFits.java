package org.isotherm.server.process;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.isotherm.server.Api;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Keeps fits running for as long as a test needs, by locking the table that they read their rows from. */
final class HeldFits implements AutoCloseable {
    private final Connection lock;
    private final JdbcTemplate sql;
    private final String dataset;

    HeldFits(DataSource database, String dataset) throws SQLException {
        this.dataset = dataset;
        sql = new JdbcTemplate(database);
        lock = database.getConnection();
        lock.setAutoCommit(false);
        new JdbcTemplate(new SingleConnectionDataSource(lock, true)).execute("LOCK TABLE series_column");
    }

    /** Submits a fit, and returns the job's id once it runs. */
    String start(Api api, String name) {
        String job = api.post("/jobs/fit", Bridge.fit(name, dataset))
                .expect(202)
                .get("id")
                .asString();
        awaitAttempt(job, 1);
        return job;
    }

    void awaitAttempt(String job, int attempt) {
        Waiting.patiently()
                .until(() ->
                        sql.queryForObject("SELECT attempts FROM job WHERE id = ?", Integer.class, job) >= attempt);
    }

    /** The scheduler name of the server that runs a job. */
    String runnerOf(String job) {
        return sql.queryForObject("SELECT picked_by FROM scheduled_tasks WHERE task_instance = ?", String.class, job);
    }

    @Override
    public void close() throws SQLException {
        lock.close();
    }
}

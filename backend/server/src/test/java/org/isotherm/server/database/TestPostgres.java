package org.isotherm.server.database;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.env.MockEnvironment;

/** A PostgreSQL server of a test's own, which stands for one that an operator runs. */
public final class TestPostgres implements AutoCloseable {
    /** Where all tests share the unpacked programs. */
    public static final Path PROGRAMS = Path.of("target/postgres").toAbsolutePath();

    private final Home home;
    private final Database server;
    private int databases;

    public TestPostgres(Path folder) {
        home = Home.open(settings(folder));
        server = Database.open(home, settings(folder), Database.Use.OWN);
    }

    /** An empty database, owned by a user without special rights. */
    public PGSimpleDataSource newDatabase() {
        String name = "bridge" + ++databases;
        var sql = new JdbcTemplate(server.connections());
        sql.execute("CREATE ROLE " + name + " LOGIN PASSWORD 'secret'");
        sql.execute("CREATE DATABASE " + name + " OWNER " + name);
        var database = new PGSimpleDataSource();
        database.setServerNames(new String[] {"127.0.0.1"});
        database.setPortNumbers(((PGSimpleDataSource) server.connections()).getPortNumbers());
        database.setDatabaseName(name);
        database.setUser(name);
        database.setPassword("secret");
        return database;
    }

    /** The environment variables that make Isotherm use a database. */
    public static Map<String, String> variables(PGSimpleDataSource database) {
        return Map.of(
                "SPRING_DATASOURCE_URL",
                "jdbc:postgresql://127.0.0.1:" + database.getPortNumbers()[0] + "/" + database.getDatabaseName(),
                "SPRING_DATASOURCE_USERNAME",
                database.getUser(),
                "SPRING_DATASOURCE_PASSWORD",
                database.getPassword());
    }

    static MockEnvironment settings(Path home) {
        return new MockEnvironment()
                .withProperty("isotherm.home", home.toString())
                .withProperty("isotherm.postgres-programs", PROGRAMS.toString());
    }

    @Override
    public void close() throws IOException {
        try (home) {
            server.close();
        }
    }
}

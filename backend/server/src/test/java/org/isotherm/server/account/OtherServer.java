package org.isotherm.server.account;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.server.Api;
import org.isotherm.server.Isotherm;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.Database;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** One more server, with settings of its own, on the PostgreSQL of the tests' shared one. */
public record OtherServer(ConfigurableApplicationContext context) implements AutoCloseable {

    /** Starts it on the database of this name, or on the shared server's own if the name is null. */
    public static OtherServer start(Database shared, String database, Path home, String... settings) {
        var source = (PGSimpleDataSource) shared.connections();
        List<String> arguments = new ArrayList<>(List.of(
                "server.port=0",
                "isotherm.home=" + home,
                "isotherm.admin-token=" + ServerTest.ADMIN_TOKEN,
                "spring.datasource.url=jdbc:postgresql://127.0.0.1:" + source.getPortNumbers()[0] + "/"
                        + (database == null ? source.getDatabaseName() : database),
                "spring.datasource.username=" + source.getUser(),
                "spring.datasource.password=" + source.getPassword()));
        arguments.addAll(List.of(settings));
        return new OtherServer(new SpringApplicationBuilder(Isotherm.class)
                .profiles("test")
                .run(arguments.stream().map(setting -> "--" + setting).toArray(String[]::new)));
    }

    public Api api() {
        String port = context.getEnvironment().getProperty("local.server.port");
        return new Api("http://127.0.0.1:" + port, ServerTest.ADMIN_TOKEN);
    }

    @Override
    public void close() {
        context.close();
    }
}

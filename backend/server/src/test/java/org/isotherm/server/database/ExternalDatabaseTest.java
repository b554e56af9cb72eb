package org.isotherm.server.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.isotherm.server.ServerTest;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.env.MockEnvironment;

class ExternalDatabaseTest extends ServerTest {
    @Autowired
    Home home;

    @Autowired
    Database shared;

    @Test
    void theOptionsOfTheUrlWinOverTheDefaults() throws IOException {
        PGSimpleDataSource given = open("?prepareThreshold=0&loginTimeout=45&tcpKeepAlive=false&ApplicationName=dam");
        assertThat(given.getPrepareThreshold()).isZero();
        assertThat(given.getLoginTimeout()).isEqualTo(45);
        assertThat(given.getTcpKeepAlive()).isFalse();
        assertThat(given.getApplicationName()).isEqualTo("dam");

        PGSimpleDataSource plain = open("");
        assertThat(plain.getPrepareThreshold()).isEqualTo(-1);
        assertThat(plain.getLoginTimeout()).isEqualTo(10);
        assertThat(plain.getTcpKeepAlive()).isTrue();
        assertThat(plain.getApplicationName()).isEqualTo("isotherm");
    }

    private PGSimpleDataSource open(String options) throws IOException {
        var server = (PGSimpleDataSource) shared.connections();
        var settings = new MockEnvironment()
                .withProperty(
                        "spring.datasource.url",
                        "jdbc:postgresql://127.0.0.1:" + server.getPortNumbers()[0] + "/postgres" + options)
                .withProperty("spring.datasource.username", server.getUser())
                .withProperty("spring.datasource.password", server.getPassword());
        try (Database database = Database.open(home, settings, Database.Use.VISIT)) {
            return (PGSimpleDataSource) database.connections();
        }
    }
}

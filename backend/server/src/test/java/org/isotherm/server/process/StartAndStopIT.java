package org.isotherm.server.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.isotherm.server.ServerTest;
import org.isotherm.server.database.TestPostgres;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.jdbc.core.JdbcTemplate;

class StartAndStopIT {
    @Test
    void aBusyPortIsOneLine() throws Exception {
        try (var installation = new Installation();
                var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            assertThat(installation.refusal("--server.port=" + other.getLocalPort()))
                    .contains("port " + other.getLocalPort(), "SERVER_PORT");
        }
    }

    @Test
    void aSettingUnderWhichNoJobWouldEverRunIsRefused() throws Exception {
        try (var installation = new Installation(Map.of("ISOTHERM_JOBS_PARALLEL", "0"))) {
            ServerProcess server = installation.launch();

            assertThat(server.awaitExit()).isEqualTo(1);
            assertThat(server.output()).contains("ISOTHERM_JOBS_PARALLEL").doesNotContain("\tat ");
            assertThat(installation.postmaster()).isEmpty();
        }
    }

    @Test
    void aWrongPasswordIsOneLineAndANewerSchemaIsRefused(@TempDir Path folder) throws Exception {
        try (var postgres = new TestPostgres(folder)) {
            PGSimpleDataSource database = postgres.newDatabase();
            try (var installation = new Installation(TestPostgres.variables(database))) {
                assertThat(installation.refusal("--spring.datasource.password=mistyped"))
                        .contains("password authentication failed")
                        .doesNotContain("mistyped");

                Flyway.configure().dataSource(database).load().migrate();
                new JdbcTemplate(database)
                        .update("INSERT INTO flyway_schema_history"
                                + " VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 0, 'test', now(), 0, true)");
                ServerProcess older = installation.launch();
                assertThat(older.awaitExit()).isEqualTo(1);
                assertThat(older.output()).contains("needs a newer Isotherm").doesNotContain("\tat ");
            }
        }
    }

    @Test
    void aSecondStartIsRefusedAndShutdownFinishesAnUpload() throws Exception {
        try (var installation = new Installation()) {
            ServerProcess server = installation.start();
            assertThat(installation.refusal("--server.port=" + server.port()))
                    .contains("already using the home folder " + installation.home());

            String file = "T,f1\n1,2\n3,4\n";
            try (var upload = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
                upload.setSoTimeout((int) Waiting.LONGEST.toMillis());
                send(upload, "POST /api/v1/datasets?name=late HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n");
                send(upload, "Authorization: Bearer " + ServerTest.ADMIN_TOKEN + "\r\n");
                send(upload, "Content-Length: " + file.length() + "\r\nExpect: 100-continue\r\n\r\n");
                var answer = new BufferedReader(new InputStreamReader(upload.getInputStream(), UTF_8));
                assertThat(answer.readLine()).startsWith("HTTP/1.1 100");

                server.terminate();
                Waiting.patiently().until(() -> !server.accepts());
                send(upload, file);
                assertThat(answer.lines()).anyMatch(line -> line.startsWith("HTTP/1.1 201"));
            }
            server.awaitExit();
            assertThat(server.output()).doesNotContain("\tat ");
            assertThat(installation.postmaster()).isEmpty();
            assertThat(installation.home().resolve("scratch")).isEmptyDirectory();
        }
    }

    private static void send(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }
}

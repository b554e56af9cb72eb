package org.isotherm.server.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isotherm.server.Api;
import org.isotherm.server.Isotherm;
import org.isotherm.server.ServerTest;
import org.isotherm.server.account.OtherServer;
import org.isotherm.server.backup.BackupCommands;
import org.isotherm.server.database.Database;
import org.isotherm.server.webhook.Receiver;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.mock.env.MockEnvironment;

/**
 * Today's build opens the home folder and the backup of every release, and answers as that release did: about what is
 * stored, about its model files, and when monitors, tokens and webhooks carry on.
 */
class ReleasedDataTest extends ServerTest {
    @Autowired
    Database shared;

    @TempDir
    Path home;

    @ParameterizedTest
    @MethodSource("org.isotherm.server.release.Releases#all")
    void itsHomeFolderGivesTheSameAnswers(Path release) throws Exception {
        HomeArchive.unpack(release, home);
        try (var server = new OtherServer(new SpringApplicationBuilder(Isotherm.class)
                .profiles("test")
                .run("--server.port=0", "--isotherm.home=" + home, "--isotherm.admin-token=" + ADMIN_TOKEN))) {
            replay(Recording.read(release), server.api());
        }
    }

    @ParameterizedTest
    @MethodSource("org.isotherm.server.release.Releases#all")
    void itsBackupGivesTheSameAnswers(Path release) throws Exception {
        var postgres = (PGSimpleDataSource) shared.connections();
        String database = Api.unique("restored").replace('-', '_');
        new JdbcTemplate(postgres).execute("CREATE DATABASE " + database);
        BackupCommands.restore(
                new MockEnvironment()
                        .withProperty("isotherm.home", home.toString())
                        .withProperty(
                                "spring.datasource.url",
                                "jdbc:postgresql://127.0.0.1:" + postgres.getPortNumbers()[0] + "/" + database)
                        .withProperty("spring.datasource.username", postgres.getUser())
                        .withProperty("spring.datasource.password", postgres.getPassword()),
                release.resolve("backup.zip"));
        try (var server = OtherServer.start(shared, database, home)) {
            replay(Recording.read(release), server.api());
        }
    }

    private static void replay(Recording recording, Api server) throws Exception {
        assertThat(recording.calls()).isNotEmpty();
        List<String> lost = new ArrayList<>();
        for (int i = 0; i < recording.calls().size(); i++) {
            Call call = recording.calls().get(i);
            lost.addAll(Answers.lost(
                    i + ". " + call.method() + " " + call.path(),
                    recording.answers().get(i),
                    call.answer(server)));
        }
        assertThat(lost).isEmpty();

        try (var receiver = new Receiver()) {
            String webhook = "/webhooks/" + recording.webhook().get("id").asString();
            server.send("PATCH", webhook, Map.of("url", receiver.url(), "enabled", true))
                    .expect(200);
            server.post(webhook + "/test", null).expect(200);
            assertThat(receiver.messages()
                            .get(0)
                            .signedWith(recording.webhook().get("secret").asString()))
                    .isTrue();
        }
    }
}

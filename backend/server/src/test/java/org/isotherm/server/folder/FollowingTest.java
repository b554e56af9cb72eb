package org.isotherm.server.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.isotherm.server.folder.Drop.HEAD;
import static org.isotherm.server.folder.Drop.rows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.mail.Mailbox;
import org.isotherm.server.process.Waiting;
import org.isotherm.server.structure.Site;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** What loggers, FTP servers and people do to files. The count of duplicates shows what was read twice. */
class FollowingTest extends ServerTest {
    @Autowired
    JdbcClient jdbc;

    @Autowired
    TransactionTemplate transaction;

    @AfterEach
    void rest() {
        Drop.pauseAll(api);
    }

    @Test
    void aGrowingFileIsReadOnceAndHalfWrittenLinesWait() throws IOException {
        Drop drop = Drop.tied(api, watched, "*.DAT");
        Path file = drop.append("a.dat", HEAD);
        drop.await("a.dat", "waiting 0 0 0");
        drop.append("a.dat", rows(1, 4).replace("3.25\r\n", "3.2"));
        drop.await("a.dat", "waiting 2 0 0");
        drop.append("a.dat", "5\r\n");
        drop.await("a.dat", "imported 3 0 0");
        drop.append("a.dat", rows(4, 30) + "\"torn\",1,2\r\n" + rows(30, 40));
        FileTime written = Files.getLastModifiedTime(file);

        JsonNode entry = drop.await("a.dat", "imported 39 0 0");

        drop.assertHolds(40);
        assertThat(entry.at("/warnings/0/message").asString()).contains("line 34");
        assertThat(entry.get("attention").asBoolean()).isTrue();
        assertThat(drop.log()).hasSize(1);
        assertThat(Files.getLastModifiedTime(file)).isEqualTo(written);
    }

    @Test
    void otherTextKeepsTheLayoutOfItsStartAndItsLastLineNeedsNoEnd() throws IOException {
        Drop drop = Drop.tied(api, watched, "*");
        drop.append("a.csv", "Pier 2\nZeit;x\n;mm\n13/01/2024 00:00;1,25\n14/01/2024 00:00;2,25\n");
        drop.await("a.csv", "imported 2 0 0");
        drop.append("a.csv", "01/02/2024 00:00;3,250\n02/02/2024 00:00;4,25");

        assertThat(drop.await("a.csv", "imported 4 0 0").get("warnings").toString())
                .contains("unended-line");
        drop.assertHolds(5);
        assertThat(api.get("/datasets/" + drop.dataset()).get("end").asString()).startsWith("2024-02-02");
    }

    @Test
    void lineProtocolIsFollowedWithoutAHead() throws IOException {
        Drop drop = Drop.tied(api, watched, "*");
        drop.append("a.out", "deck T=1.5 1704067260000000000\ndeck T=2.5 1704067320000000000\n");
        drop.await("a.out", "imported 2 0 0");
        drop.append("a.out", "deck T=3.5 1704067380000000000\n");
        drop.await("a.out", "imported 3 0 0");
    }

    @Test
    void aRotatedFileIsFinishedUnderAnyNameAndItsSuccessorBegun() throws IOException {
        Drop drop = Drop.tied(api, watched, "*.dat");
        drop.append("a.dat", HEAD + rows(1, 5));
        drop.append("other.txt", HEAD + rows(900, 950));
        drop.await("a.dat", "imported 4 0 0");
        drop.change(Map.of("paused", true));
        Files.move(drop.append("a.dat", rows(5, 8)), drop.directory().resolve("a.dat.backup"));
        Path next = drop.append("a.dat", HEAD + rows(8, 20));
        drop.change(Map.of("paused", false));
        drop.await("a.dat.backup", "imported 7 0 0");
        drop.await("a.dat", "imported 12 0 0");

        drop.change(Map.of("paused", true));
        Files.move(next, drop.directory().resolve("b.dat"));
        drop.change(Map.of("paused", false));

        drop.await("b.dat", "imported 12 0 0");
        assertThat(drop.log()).hasSize(2);
        drop.assertHolds(20);
    }

    @Test
    void aFileThatIsTruncatedOrRewrittenIsReadAgain() throws IOException {
        Drop drop = Drop.tied(api, watched, "*.dat");
        Path file = drop.append("a.dat", HEAD + rows(1, 5));
        drop.await("a.dat", "imported 4 0 0");
        Files.writeString(file, HEAD + rows(5, 7));
        drop.await("a.dat", "imported 6 0 0");
        Files.writeString(file, HEAD.replace("\"x\"", "\"y\"") + rows(5, 8));

        assertThat(drop.await("a.dat", "imported 9 0 0").get("warnings").toString())
                .contains("new-channels");
    }

    @Test
    void anEditInTheMiddleIsFoundAtTheSameSizeAndLaterAlsoInAFileThatGrew() throws IOException {
        Drop drop = Drop.tied(api, watched, "*.dat");
        Path file = drop.append("a.dat", HEAD + rows(1, 1000));
        drop.await("a.dat", "imported 999 0 0");
        Files.writeString(file, HEAD + rows(1, 1000).replace(",500.25", ",500.75"), StandardOpenOption.WRITE);
        assertThat(drop.await("a.dat", "refused 999 0 0").get("message").asString())
                .contains("500.75", "folder can be set");
        drop.change(Map.of("conflict", "replace"));
        drop.await("a.dat", "imported 999 998 1");
        assertThat(drop.values().get(500)).isEqualTo(500.75);

        drop.change(Map.of("paused", true));
        Files.writeString(file, HEAD + rows(1, 1001));
        drop.change(Map.of("paused", false));
        drop.await("a.dat", "imported 1000 998 1");
        jdbc.sql("""
                        update folder_file set due_at = 'epoch',
                            position = jsonb_set(position::jsonb, '{verifyAt}', '"1970-01-01T00:00:00Z"')
                        where folder = ?""").param(drop.id()).update();

        drop.await("a.dat", "imported 1000 1997 2");
        drop.assertHolds(1001);
    }

    @Test
    void aPackedFileIsReadWholeAndTemporaryNamesAreNot() throws IOException {
        Drop drop = Drop.tied(api, watched, "*");
        var packed = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(packed)) {
            zip.putNextEntry(new ZipEntry("a.dat"));
            zip.write((HEAD + rows(1, 300)).getBytes(UTF_8));
        }
        drop.append("b.dat.filepart", HEAD + rows(500, 501));
        drop.append(".in.b.dat.", HEAD + rows(500, 501));
        Path file = Files.write(drop.directory().resolve("a.zip"), Arrays.copyOf(packed.toByteArray(), 900));
        drop.await("a.zip", "refused 0 0 0");
        Files.write(file, packed.toByteArray());
        drop.await("a.zip", "imported 299 0 0");
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().plusSeconds(5)));
        drop.awaitPoll();

        assertThat(drop.await("a.zip", "imported 299 0 0").get("attention").asBoolean())
                .isFalse();
        assertThat(drop.log()).hasSize(1);
    }

    @Test
    void aBacklogGoesInPartsAndInTheOrderOfItsNames() throws IOException {
        Drop drop = Drop.tied(api, watched, "*/*.dat");
        drop.change(Map.of("paused", true, "conflict", "keep", "options", Map.of("validTo", "2024-01-02T00:00:00Z")));
        Files.createDirectory(drop.directory().resolve("old"));
        drop.append("old/01.02.2024.dat", HEAD + rows(1, 3).replace(".25", ".5"));
        drop.append("old/31.01.2024.dat", HEAD + rows(1, 70_000));
        drop.change(Map.of("paused", false));

        drop.await("old/01.02.2024.dat", "imported 0 0 2");
        JsonNode large = drop.await("old/31.01.2024.dat", "imported 1439 0 0");
        assertThat(large.get("bytesRead").asLong())
                .isEqualTo(large.get("size").asLong())
                .isGreaterThan(2 << 20);
        drop.assertHolds(1440);
    }

    @Test
    void aRefusedFileStopsNoOtherIsToldOnceAndIsTriedAgainOnlyWhenAsked() throws IOException {
        String structure = Site.emptyStructure(api, Api.unique("pier"));
        String address = Mailbox.newAddress();
        String recipients = "/structures/" + structure + "/recipients";
        String recipient = Site.idOf(
                api.post(recipients, Map.of("type", "email", "email", address)).expect(201));
        Drop drop = Drop.tied(api, watched, "*.dat", structure);
        String wrong = HEAD + rows(0, 2).replace("0.25", "9.25");
        Path file = drop.append("a.dat", wrong);
        drop.append("b.dat", HEAD + rows(2, 4));
        drop.await("a.dat", "refused 0 0 0");
        drop.await("b.dat", "imported 2 0 0");
        assertThat(Mailbox.await(address, 1).get(0).text()).contains("a.dat", "9.25", drop.route());
        String troubled = "/folders?attention=true&structure=" + structure;
        assertThat(api.items(troubled)).hasSize(1);
        api.post(drop.route() + "/dismiss", null).expect(200);
        assertThat(api.items(troubled)).isEmpty();

        // Mended in a way that no listing shows.
        drop.change(Map.of("paused", true));
        FileTime time = Files.getLastModifiedTime(file);
        Files.setLastModifiedTime(Files.writeString(file, HEAD + rows(0, 2)), time);
        jdbc.sql("update folder set told_at = null where id = ?")
                .param(drop.id())
                .update();
        drop.change(Map.of("paused", false));
        drop.awaitPoll();
        drop.await("a.dat", "refused 0 0 0");
        api.post(drop.route() + "/retry", null).expect(200);

        drop.await("a.dat", "imported 1 1 0");
        assertThat(api.items(recipients + "/" + recipient + "/deliveries")).hasSize(1);
        api.post(drop.route() + "/retry", Map.of("file", "b.dat")).expect(200);
        drop.await("b.dat", "imported 2 2 0");
        api.delete(drop.route()).expect(204);
        assertThat(api.items("/audit?search=" + drop.id()))
                .map(entry -> entry.get("action").asString())
                .contains(
                        "folder.tie",
                        "folder.dismiss",
                        "folder.pause",
                        "folder.resume",
                        "folder.retry",
                        "folder.untie");
    }

    @Test
    void rowsAreTakenBackIfTheFolderWasChangedWhileTheyWereRead() throws IOException {
        Drop drop = Drop.tied(api, watched, "*.dat");
        transaction.executeWithoutResult(status -> {
            jdbc.sql("select 1 from dataset where id = ? for no key update")
                    .param(drop.dataset())
                    .query()
                    .listOfRows();
            assertThatNoException().isThrownBy(() -> drop.append("a.dat", HEAD + rows(1, 5)));
            Waiting.patiently()
                    .until(() -> jdbc.sql(
                                    "select count(*) > 0 from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))")
                            .query(Boolean.class)
                            .single());
            drop.change(Map.of("pattern", "*.csv"));
        });
        drop.awaitPoll();

        drop.assertHolds(1);
        assertThat(drop.log()).isEmpty();
    }
}

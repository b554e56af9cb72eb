package org.isotherm.server.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.read.ArrivingFile;
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.database.Home;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.web.ApiException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.util.unit.DataSize;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class UploadTest extends ServerTest {
    private static final String FILE = "a,b\n1.5,2\n3.5,4\n";
    private static final byte[] LARGE = ("a,b\n" + "1.5,2\n".repeat(300_000)).getBytes(UTF_8);

    @Autowired
    Home home;

    @Autowired
    FileSettings settings;

    @Autowired
    Budget budget;

    @AfterEach
    void noTemporaryFileIsLeft() {
        await().atMost(Duration.ofMinutes(1)).until(() -> spooled() == 0);
    }

    @Test
    void takesTheMultipartFileAndItsName() {
        JsonNode dataset = multipart(part("file\"; filename=\"span.csv", FILE) + "--x--\r\n")
                .expect(201);

        assertThat(dataset.get("name").asString()).isEqualTo("span.csv");
        assertThat(dataset.get("rows").asInt()).isEqualTo(2);
        assertThat(dataset.get("start").isNull()).isTrue();
    }

    @Test
    void refusesPartsThatWouldBePassedOver() {
        assertThat(multipart(part("file", FILE) + part("timeZone", "CET") + "--x--\r\n")
                        .problem(400))
                .contains("'timeZone'");
        assertThat(multipart(part("file", FILE)).problem(400)).contains("cut off");
        assertThat(multipart("--x--\r\n").problem(400)).contains("'file'");
    }

    @Test
    void aRefusedFileLeavesNoDataset() throws IOException {
        String name = Api.unique("refused");
        api.post("/datasets?name=" + name, new byte[0]).problem(422);
        api.post("/datasets?name=" + name, "a,b\n".getBytes(UTF_8)).problem(422);
        assertThat(api.post("/datasets?timezone=CET&name=" + name, LARGE).problem(400))
                .contains("timeZone");
        try (Socket cutOff = begin(name, LARGE.length + 100)) {
            cutOff.getOutputStream().write(LARGE);
            cutOff.shutdownOutput();
            assertThat(answer(cutOff)).startsWith("HTTP/1.1 400");
        }

        assertThat(api.items("/datasets?search=" + name)).isEmpty();
    }

    @Test
    void anOversizedFileIsRefusedReadablyEvenIfTheClientKeepsSending() throws IOException {
        try (Socket socket = begin("huge", settings.maxSize().toBytes() + 1)) {
            for (int piece = 0; piece < 20; piece++) {
                socket.getOutputStream().write(LARGE);
            }
            socket.shutdownOutput();
            assertThat(answer(socket)).startsWith("HTTP/1.1 413").contains("isotherm.files.max-size");
        }
    }

    @Test
    void aFileOfUnstatedLengthIsStoppedAtTheLimit() {
        DataSize size = DataSize.ofBytes(LARGE.length - 1);
        Uploads uploads = new Uploads(new FileSettings(size, 1, size, size, 10, size, 1, 1), home, budget);
        Body chunked = new Body(new ByteArrayInputStream(LARGE), -1, null, null, Caller.SYSTEM);

        assertThatThrownBy(() -> uploads.receive(chunked)).hasMessageContaining("larger than the limit");
    }

    @Test
    void stalledUploadsHoldNoSlotAndNoMemoryAndGoOnLater() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            while (stalled.size() <= settings.parallel()) {
                stalled.add(begin("stalled", LARGE.length + 1));
                stalled.get(stalled.size() - 1).getOutputStream().write(LARGE);
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> spooled() == stalled.size() && budget.reserved() == 0);

            assertThat(api.post("/datasets", LARGE).expect(201).get("rows").asInt())
                    .isEqualTo(300_000);
            stalled.get(0).getOutputStream().write('\n');
            assertThat(answer(stalled.get(0))).startsWith("HTTP/1.1 201").contains("\"rows\":300000");
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    @Test
    void aLargeFileWithoutASlotIsToldToWaitWhileSmallOnesPass() throws IOException {
        DataSize size = DataSize.ofMegabytes(10);
        Uploads uploads = new Uploads(
                new FileSettings(size, 1, size, size, 10, size, 1, 1), home, new Budget(1L << 30, Duration.ZERO));
        try (Upload first = uploads.receive(body(LARGE));
                Upload second = uploads.receive(body(LARGE));
                Upload small = uploads.receive(body(FILE.getBytes(UTF_8)))) {
            first.read(ArrivingFile::whole);

            assertThatThrownBy(() -> second.read(ArrivingFile::whole)).isInstanceOf(NoRoomException.class);
            assertThat(small.read(ArrivingFile::whole)).hasContent(FILE);
            first.release();
            assertThat(second.read(ArrivingFile::whole)).hasBinaryContent(LARGE);
        }
    }

    @Test
    void aShortBodyWithManyEmptyCellsCountsByItsCells() throws IOException {
        DataSize size = DataSize.ofMegabytes(1);
        Budget tight = new Budget(160L << 20, Duration.ZERO);
        RowBodies bodies = new RowBodies(
                new Uploads(new FileSettings(size, 1, size, size, 4000, size, 1, 1), home, tight), JsonMapper.shared());

        try (Claim unused = tight.claim("another", tight.largest(), 0, Duration.ZERO)) {
            assertThatThrownBy(() -> rowsOf(bodies, sparse(600))).isInstanceOf(NoRoomException.class);
            assertThat(rowsOf(bodies, sparse(3))).isEqualTo(3);
        }
        assertThat(rowsOf(bodies, sparse(600))).isEqualTo(600);
        assertThatThrownBy(() -> rowsOf(bodies, sparse(1990))).hasMessageContainingAll("needs about", "as a file");
        assertThatThrownBy(() -> rowsOf(bodies, sparse(600) + "]")).isInstanceOf(ApiException.class);
        assertThat(tight.reserved()).isZero();
    }

    private static String sparse(int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> "{\"values\": {\"c" + row + "\": 1}}")
                .collect(Collectors.joining(",", "{\"rows\": [", "]}"));
    }

    private static long rowsOf(RowBodies bodies, String json) throws IOException {
        try (IncomingRows rows = bodies.receive(body(json.getBytes(UTF_8)), ReadOptions.DETECT)) {
            return rows.asGiven().rows();
        }
    }

    private static Body body(byte[] bytes) {
        return new Body(new ByteArrayInputStream(bytes), bytes.length, null, null, Caller.SYSTEM);
    }

    private long spooled() throws IOException {
        try (Stream<Path> files = Files.list(home.scratch())) {
            return files.filter(file -> file.getFileName().toString().startsWith("upload-"))
                    .count();
        }
    }

    private Api.Answer multipart(String body) {
        return api.send("POST", "/datasets", body, "Content-Type", "multipart/form-data; boundary=x");
    }

    private static String part(String name, String content) {
        return "--x\r\nContent-Disposition: form-data; name=\"" + name + "\"\r\n\r\n" + content + "\r\n";
    }

    private Socket begin(String name, long length) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(120_000);
        String head = "POST /api/v1/datasets?name=" + name + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                + "Authorization: Bearer " + ADMIN_TOKEN + "\r\nContent-Length: " + length + "\r\n\r\n";
        socket.getOutputStream().write(head.getBytes(UTF_8));
        return socket;
    }

    private static String answer(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
}

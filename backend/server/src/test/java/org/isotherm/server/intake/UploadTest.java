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
import org.isotherm.server.Api;
import org.isotherm.server.ServerTest;
import org.isotherm.server.access.Caller;
import org.isotherm.server.database.Home;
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
        Uploads uploads = new Uploads(new FileSettings(size, 1, size, size, 10, size, 1, 1), home);
        Body chunked = new Body(new ByteArrayInputStream(LARGE), -1, null, null, Caller.SYSTEM);

        assertThatThrownBy(() -> uploads.receive(chunked)).hasMessageContaining("larger than the limit");
    }

    @Test
    void oneLargeUploadTooManyIsToldToWaitWhileSmallOnesPass() throws IOException {
        List<Socket> stalled = new ArrayList<>();
        try {
            while (stalled.size() < settings.parallel()) {
                stalled.add(begin("stalled", LARGE.length + 1));
                stalled.get(stalled.size() - 1).getOutputStream().write(LARGE);
            }
            await().atMost(Duration.ofMinutes(1)).until(() -> spooled() == settings.parallel());

            Api.Answer refused = api.post("/datasets", LARGE);
            refused.problem(429);
            assertThat(refused.headers().firstValue("Retry-After")).isPresent();
            api.upload(FILE);
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
        noTemporaryFileIsLeft();
        assertThat(api.post("/datasets", LARGE).expect(201).get("rows").asInt()).isEqualTo(300_000);
    }

    @Test
    void aShortBodyWithManyEmptyCellsCountsAsALargeOne() throws IOException {
        DataSize size = DataSize.ofMegabytes(1);
        RowBodies bodies = new RowBodies(
                new Uploads(new FileSettings(size, 1, size, size, 1000, size, 1, 1), home), JsonMapper.shared());
        String sparse = IntStream.range(0, 600)
                .mapToObj(row -> "{\"values\": {\"c" + row + "\": 1}}")
                .collect(Collectors.joining(",", "{\"rows\": [", "]}"));

        try (IncomingRows first = receive(bodies, sparse)) {
            assertThat(first.asGiven().rows()).isEqualTo(600);
            assertThatThrownBy(() -> receive(bodies, sparse)).hasMessageContaining("again shortly");
            receive(bodies, "{\"rows\": []}").close();
        }
        assertThatThrownBy(() -> receive(bodies, sparse + "]")).isInstanceOf(ApiException.class);
        receive(bodies, sparse).close();
    }

    private static IncomingRows receive(RowBodies bodies, String body) throws IOException {
        return bodies.receive(
                new Body(new ByteArrayInputStream(body.getBytes(UTF_8)), -1, null, null, Caller.SYSTEM),
                ReadOptions.DETECT);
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

package org.isotherm.server.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrowingFileTest {
    private Path path;
    private GrowingFile file;

    @BeforeEach
    void begin(@TempDir Path folder) {
        path = folder.resolve("upload");
        file = new GrowingFile(path, Duration.ofMinutes(3));
    }

    @Test
    void aPauseBetweenTwoMembersOfAGzipFileLosesNothing() throws Exception {
        byte[] first = gzip("first ");
        write(first);
        FutureTask<byte[]> reading = new FutureTask<>(() -> {
            try (InputStream in = new GZIPInputStream(file.open(), 1)) {
                return in.readAllBytes();
            }
        });
        Thread reader = new Thread(reading);
        reader.start();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> reading.isDone() || reader.getState() == Thread.State.TIMED_WAITING);

        write(gzip("second"));
        file.end(true);

        assertThat(reading.get()).asString(StandardCharsets.UTF_8).isEqualTo("first second");
    }

    @Test
    void aFileThatBreaksOffHasNoEnd() throws IOException {
        write(new byte[] {1, 2});
        try (InputStream in = file.open()) {
            assertThat(in.readNBytes(2)).containsExactly(1, 2);

            file.end(false);

            assertThatThrownBy(in::read).isInstanceOf(CancellationException.class);
            assertThatThrownBy(file::whole).isInstanceOf(CancellationException.class);
        }
    }

    @Test
    void aReaderThatMostlyWaitsIsStopped() throws IOException {
        file = new GrowingFile(path, Duration.ZERO);
        write(new byte[] {1, 2});

        assertThatThrownBy(file::whole).isInstanceOf(CancellationException.class);
        assertThat(file.tooSlow()).isTrue();
    }

    private void write(byte[] bytes) throws IOException {
        Files.write(path, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        file.grewTo(Files.size(path));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }
}

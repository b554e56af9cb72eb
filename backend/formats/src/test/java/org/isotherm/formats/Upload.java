package org.isotherm.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.formats.read.DataFiles;

/** A file and its options, ready to be read in a test. */
public final class Upload {
    private final byte[] bytes;
    private final Map<String, List<String>> options = new HashMap<>();
    private ReadLimits limits = ReadLimits.DEFAULT;

    private Upload(byte[] bytes) {
        this.bytes = bytes;
    }

    public static Upload of(byte[] bytes) {
        return new Upload(bytes);
    }

    public static Upload of(String text) {
        return new Upload(text.getBytes(UTF_8));
    }

    /** Each line gets a line end. */
    public static Upload lines(String... lines) {
        return of(String.join("\n", lines) + "\n");
    }

    /** A table with these times, whose channel a counts the rows from 0. */
    public static Upload times(String... times) {
        StringBuilder text = new StringBuilder("time;a\n");
        for (int row = 0; row < times.length; row++) {
            text.append(times[row]).append(';').append(row).append('\n');
        }
        return of(text.toString());
    }

    public Upload with(String option, String value) {
        options.computeIfAbsent(option, name -> new ArrayList<>()).add(value);
        return this;
    }

    public Upload within(ReadLimits other) {
        limits = other;
        return this;
    }

    public Stored read() {
        Stored stored = new Stored();
        stored.result = onDisk(file -> DataFiles.read(file, ReadOptions.of(options), limits, stored));
        assertThat(stored.result.channels()).isEqualTo(stored.channels);
        assertThat(stored.result.rows()).isEqualTo(stored.rows());
        return stored;
    }

    /** Reads it, and checks that the settings which are reported read it in the same way when they are sent back. */
    public Stored readTwice() {
        Stored first = read();
        Upload again = new Upload(bytes);
        again.options.putAll(first.result.settings().parameters());
        Stored second = again.read();
        assertThat(second.channels).isEqualTo(first.channels);
        assertThat(second.micros()).isEqualTo(first.micros());
        return first;
    }

    public Stored readInFileOrder() {
        Stored stored = new Stored();
        stored.result = onDisk(file -> DataFiles.readInFileOrder(file, ReadOptions.of(options), limits, stored));
        return stored;
    }

    public Preview preview(boolean partial) {
        return onDisk(file -> DataFiles.preview(file, ReadOptions.of(options), limits, partial, 2));
    }

    /** The message with which the file is refused. */
    public String refusal() {
        return assertThrows(UnusableInputException.class, this::read).getMessage();
    }

    private interface Use<T> {
        T of(Path file) throws IOException;
    }

    private <T> T onDisk(Use<T> use) {
        try {
            Path file = Files.write(Files.createTempFile("upload", null), bytes);
            try {
                return use.of(file);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

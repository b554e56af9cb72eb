package org.isotherm.formats.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that may still be being written. Text, plain or in gzip, is read as it arrives; other formats wait for it. */
public interface ArrivingFile {
    /** The bytes from the start. Reading them, and asking how many are available, waits for more or for the end. */
    InputStream open() throws IOException;

    /** Waits until all of the file is there. */
    Path whole() throws IOException;

    /** A file that is complete. */
    static ArrivingFile of(Path file) {
        return new ArrivingFile() {
            @Override
            public InputStream open() throws IOException {
                return Files.newInputStream(file);
            }

            @Override
            public Path whole() {
                return file;
            }
        };
    }
}

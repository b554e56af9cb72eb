package org.isotherm.server.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What each release promised, in a folder of its own. Nothing in such a folder is ever changed. {@link Freeze} makes one.
 */
public final class Releases {
    static final Path FOLDER = Path.of("src/test/releases").toAbsolutePath();

    private Releases() {}

    public static List<Path> all() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.filter(Files::isDirectory).sorted().toList();
        }
    }
}

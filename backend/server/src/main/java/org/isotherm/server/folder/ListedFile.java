package org.isotherm.server.folder;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A file as its folder lists it.
 *
 * @param name its path below the tied subfolder
 * @param path its path below the root
 * @param regular false for a symbolic link, a pipe or a device
 * @param matches whether the pattern takes it
 */
record ListedFile(String name, Path path, long size, Instant modified, boolean regular, boolean matches) {

    /** Changes whenever the file does, as far as a listing can tell. */
    record Stamp(long size, long modified) {}

    Stamp stamp() {
        return new Stamp(size, modified.toEpochMilli());
    }

    /** By the time in each name, or else by the time of the last change. */
    static List<ListedFile> oldestFirst(Stream<ListedFile> files) {
        return files.map(file -> Map.entry(FileNames.timeIn(file.name).orElse(file.modified), file))
                .sorted(Map.Entry.<Instant, ListedFile>comparingByKey().thenComparing(entry -> entry.getValue().name))
                .map(Map.Entry::getValue)
                .toList();
    }
}

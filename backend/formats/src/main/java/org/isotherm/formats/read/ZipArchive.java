package org.isotherm.formats.read;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.text.ByteSource;

/** A zip whose members are checked against their stated sizes and checksums as they are read. */
final class ZipArchive implements Closeable {
    private static final String KIND = "zip file";
    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    /** What operating systems and Excel leave in folders. */
    private static final Pattern LITTER =
            Pattern.compile("(?:^|/)(?:__MACOSX/|\\._|\\.DS_Store$|~\\$|Thumbs\\.db$|desktop\\.ini$)");

    private final ZipFile zip;

    ZipArchive(Path file) throws IOException {
        try {
            // For names that are not marked as UTF-8; no bytes are invalid in it.
            zip = new ZipFile(file.toFile(), Charset.forName("IBM437"));
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            if (String.valueOf(e.getMessage()).matches(".*(?:encrypted|compression method).*")) {
                throw new Refusal("The zip file has a password, or a compression other than deflate. Pack it again.");
            }
            throw Refusal.damaged(KIND, e);
        }
    }

    int size() {
        return zip.size();
    }

    boolean isWorkbook() {
        return zip.getEntry("[Content_Types].xml") != null
                && files().stream().anyMatch(entry -> entry.getName().startsWith("xl/"));
    }

    /** By name, with file9 before file10. */
    List<ZipEntry> files() {
        try {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory()
                            && !LITTER.matcher(entry.getName()).find())
                    .map(entry -> new Sortable(
                            DIGITS.matcher(entry.getName())
                                    .replaceAll(
                                            run -> "0".repeat(18 - run.group().length()) + run.group()),
                            entry))
                    .sorted(Comparator.comparing(Sortable::key))
                    .map(Sortable::entry)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw Refusal.damaged(KIND, e);
        }
    }

    private record Sortable(String key, ZipEntry entry) {}

    ByteSource source(ZipEntry entry) {
        return () -> {
            CRC32 checksum = new CRC32();
            return new UnpackedStream(
                    new CheckedInputStream(zip.getInputStream(entry), checksum),
                    KIND,
                    false,
                    count -> require(count <= entry.getSize()),
                    () -> require(checksum.getValue() == entry.getCrc()));
        };
    }

    private static void require(boolean sound) {
        if (!sound) {
            throw Refusal.damaged(KIND, new ZipException("A member does not match its size or checksum."));
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}

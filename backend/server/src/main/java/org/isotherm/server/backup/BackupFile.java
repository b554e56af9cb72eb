package org.isotherm.server.backup;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.database.SetupException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A backup whose every checksum has been verified. */
final class BackupFile implements Closeable {
    private final ZipFile zip;
    private final Manifest manifest;

    private BackupFile(ZipFile zip) throws IOException {
        this.zip = zip;
        try {
            manifest = readManifest();
            for (Manifest.Table table : manifest.tables()) {
                verify(table);
            }
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    static BackupFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new SetupException("There is no file " + file + ".");
        }
        try {
            return new BackupFile(new ZipFile(file.toFile()));
        } catch (ZipException | EOFException | JacksonException e) {
            throw new SetupException(file + " is damaged or is not an Isotherm backup: " + e.getMessage(), e);
        }
    }

    Manifest manifest() {
        return manifest;
    }

    InputStream rowsOf(Manifest.Table table) throws IOException {
        return zip.getInputStream(entry(Manifest.entryOf(table.name())));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private Manifest readManifest() throws IOException {
        ZipEntry entry = entry(Manifest.ENTRY);
        byte[] json = zip.getInputStream(entry).readAllBytes();
        // ZipFile does not check an entry's CRC itself.
        var crc = new CRC32();
        crc.update(json);
        if (crc.getValue() != entry.getCrc()) {
            throw new ZipException(Manifest.ENTRY + " fails its checksum");
        }
        JsonNode tree = JsonMapper.shared().readTree(json);
        int format = tree.path("format").asInt(0);
        if (format < 1) {
            throw new ZipException(Manifest.ENTRY + " names no format");
        }
        if (format > Manifest.FORMAT) {
            throw new SetupException("The backup has format " + format + ", and needs a newer Isotherm.");
        }
        return JsonMapper.shared().treeToValue(tree, Manifest.class);
    }

    private void verify(Manifest.Table table) throws IOException {
        try (InputStream rows = rowsOf(table)) {
            if (!DigestUtils.sha256Hex(rows).equals(table.sha256())) {
                throw new ZipException("the table " + table.name() + " fails its checksum");
            }
        }
    }

    private ZipEntry entry(String name) throws ZipException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException(name + " is missing");
        }
        return entry;
    }
}

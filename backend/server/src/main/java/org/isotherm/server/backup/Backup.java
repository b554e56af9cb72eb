package org.isotherm.server.backup;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.apache.commons.codec.binary.Hex;
import org.apache.commons.codec.digest.DigestUtils;
import org.isotherm.server.database.SetupException;
import tools.jackson.databind.json.JsonMapper;

/** Writes the database to a file as it was at one instant, without holding up the service. */
final class Backup {
    /** Browser sessions are left out: whoever read the file could take them over. */
    private static final Set<String> LEFT_OUT = Set.of("spring_session", "spring_session_attributes");

    private Backup() {}

    /** The file appears under its name only once it is whole and on the disk. Only its owner may read it. */
    static Manifest write(DataSource database, Path file) throws IOException, SQLException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.exists(file)) {
            throw new SetupException(file + " exists already. Name a new file for the backup.");
        }
        if (!Files.isDirectory(folder)) {
            throw new SetupException("The folder " + folder + " does not exist.");
        }
        Path partial = Files.createTempFile(folder, "isotherm-backup", ".partial");
        // Ctrl-C and SIGTERM run no finally block.
        partial.toFile().deleteOnExit();
        try (Connection connection = database.getConnection()) {
            connection.setAutoCommit(false);
            connection.setReadOnly(true);
            Manifest manifest;
            try (var out = new FileOutputStream(partial.toFile());
                    var zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16))) {
                zip.setLevel(Deflater.BEST_SPEED);
                manifest = copy(new Schema(connection), zip);
                zip.finish();
                zip.flush();
                out.getFD().sync();
            }
            Files.move(partial, file);
            return manifest;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Manifest copy(Schema schema, ZipOutputStream zip) throws IOException, SQLException {
        // JDBC would set this for the session, which behind a pooler is not the one that runs the transaction.
        schema.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        Instant created = Instant.now();
        String version = schema.version()
                .orElseThrow(() -> new SetupException("The database holds no Isotherm tables to back up."));
        List<String> names = schema.tables().stream()
                .filter(name -> !LEFT_OUT.contains(name))
                .toList();
        // Keeps out a migration, which could rewrite a table under the snapshot. Reading and writing go on.
        schema.execute("LOCK TABLE " + Schema.quoted(names) + " IN ACCESS SHARE MODE");
        List<Manifest.Table> tables = new ArrayList<>();
        for (String name : names) {
            tables.add(copyTable(schema, name, zip));
        }
        var manifest = new Manifest(Manifest.FORMAT, created, version, tables, schema.sequences());
        zip.putNextEntry(new ZipEntry(Manifest.ENTRY));
        zip.write(JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
        return manifest;
    }

    private static Manifest.Table copyTable(Schema schema, String name, ZipOutputStream zip)
            throws IOException, SQLException {
        List<String> columns = schema.columns(name);
        zip.putNextEntry(new ZipEntry(Manifest.entryOf(name)));
        var digested = new DigestOutputStream(zip, DigestUtils.getSha256Digest());
        var out = new BufferedOutputStream(digested, 1 << 16);
        long rows = schema.copier()
                .copyOut(
                        "COPY " + Schema.quoted(name) + " (" + Schema.quoted(columns) + ") TO STDOUT (FORMAT binary)",
                        out);
        out.flush();
        return new Manifest.Table(
                name,
                columns,
                rows,
                Hex.encodeHexString(digested.getMessageDigest().digest()));
    }
}

package org.isotherm.server.backup;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The table of contents of a backup. A backup is a ZIP file with this as JSON, and an entry for each table in
 * PostgreSQL's binary COPY format, which keeps every bit of a number and is the same on all platforms.
 *
 * @param schemaVersion the last migration that the database had run
 * @param sequences the last value that each sequence in use had given out
 */
record Manifest(int format, Instant created, String schemaVersion, List<Table> tables, Map<String, Long> sequences) {
    static final int FORMAT = 1;
    static final String ENTRY = "manifest.json";

    /** A table's columns in the order copied, and the checksum of its entry. */
    record Table(String name, List<String> columns, long rows, String sha256) {}

    static String entryOf(String table) {
        return "tables/" + table + ".copy";
    }

    long rows() {
        return tables.stream().mapToLong(Table::rows).sum();
    }
}

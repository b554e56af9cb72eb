package org.isotherm.formats.read;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.influx.LineProtocol;
import org.isotherm.formats.influx.TelegrafJson;
import org.isotherm.formats.text.TextFile;

/** What a file's first bytes say that it is. */
enum Signature {
    GZIP,
    ZIP,
    MATLAB_5,
    MATLAB_73,
    PARQUET,
    LINE_PROTOCOL,
    TELEGRAF_JSON,
    TEXT;

    static final int BYTES = 8192;

    private static final String REPACK = "Only zip and gzip can be unpacked.";
    private static final Map<String, String> UNREADABLE = Map.ofEntries(
            Map.entry("\320\317\021\340", "an old Excel workbook, or has a password. Save it as xlsx without one."),
            Map.entry("%PDF-", "a PDF document."),
            Map.entry("\211HDF", "HDF5, but not a MATLAB file. Export it as text."),
            Map.entry("TDSm", "LabVIEW TDMS. Export it as LVM or text."),
            Map.entry("\"TOB", "a binary Campbell table. Convert it to TOA5."),
            Map.entry("PARE\025", "encrypted Parquet. Write it without encryption."),
            Map.entry("7z\274\257", "a 7z archive. " + REPACK),
            Map.entry("Rar!\032", "a RAR archive. " + REPACK),
            Map.entry("\3757zXZ", "packed with xz. " + REPACK),
            Map.entry("(\265/\375", "packed with zstd. " + REPACK));

    static Signature of(byte[] first) {
        String start = new String(first, StandardCharsets.ISO_8859_1);
        if (start.startsWith("\037\213")) {
            return GZIP;
        }
        if (start.startsWith("PK\003\004") || start.startsWith("PK\005\006")) {
            return ZIP;
        }
        if (start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*")
                || start.startsWith("\0\1IM", 124)
                || start.startsWith("\1\0MI", 124)) {
            return start.startsWith("MATLAB 7.3") ? MATLAB_73 : MATLAB_5;
        }
        // A page header or the footer follows, and both begin with the same field.
        if (start.startsWith("PAR1\025")) {
            return PARQUET;
        }
        if (start.startsWith("ustar", 257) && start.indexOf('\0') >= 0) {
            throw new NoTable("The file is a tar archive. " + REPACK);
        }
        UNREADABLE.forEach((magic, kind) -> {
            if (start.startsWith(magic)) {
                throw new NoTable("The file is " + kind);
            }
        });
        String text = TextFile.startOf(first);
        return TelegrafJson.begins(text) ? TELEGRAF_JSON : LineProtocol.begins(text) ? LINE_PROTOCOL : TEXT;
    }

    /** Whether it is read from its start to its end, so that its beginning can be read alone. */
    boolean streams() {
        return switch (this) {
            case GZIP, LINE_PROTOCOL, TELEGRAF_JSON, TEXT -> true;
            default -> false;
        };
    }
}

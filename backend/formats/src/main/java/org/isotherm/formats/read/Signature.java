package org.isotherm.formats.read;

import java.nio.charset.StandardCharsets;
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
    TDMS,
    TOB1,
    XLS,
    LINE_PROTOCOL,
    TELEGRAF_JSON,
    TEXT;

    static final int BYTES = 8192;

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
        // The table of contents follows, whose upper bytes are unused.
        if (start.startsWith("TDSm") && start.startsWith("\0\0", 6)) {
            return TDMS;
        }
        if (start.startsWith("\"TOB1\",")) {
            return TOB1;
        }
        if (start.startsWith("\320\317\021\340")) {
            return XLS;
        }
        OtherFormats.refuseByStart(start);
        String text = TextFile.startOf(first);
        return TelegrafJson.begins(text) ? TELEGRAF_JSON : LineProtocol.begins(text) ? LINE_PROTOCOL : TEXT;
    }

    /** Whether it is read from its start to its end, so that its beginning can be read alone. */
    boolean streams() {
        return switch (this) {
            case GZIP, TOB1, LINE_PROTOCOL, TELEGRAF_JSON, TEXT -> true;
            default -> false;
        };
    }
}

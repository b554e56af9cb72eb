package org.isotherm.formats.xlsx;

import java.io.IOException;
import java.io.InputStream;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/** Reads a workbook's XML through once, to refuse what would fill the memory of the library that parses it. */
public final class PartCheck {
    /** The last column is XFD. */
    private static final int COLUMN_LETTERS = 3;

    private PartCheck() {}

    public static void check(InputStream xml, ReadLimits limits) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long sinceTag = 0;
        int recent = 0;
        int letters = -1;
        for (int length = xml.read(buffer); length >= 0; length = xml.read(buffer)) {
            for (int at = 0; at < length; at++) {
                int c = buffer[at] & 0xff;
                sinceTag = c == '<' ? 0 : sinceTag + 1;
                letters = letters >= 0 && Character.isLetter(c) ? letters + 1 : -1;
                recent = recent << 8 | (c == '\'' ? '"' : c);
                if (recent == (' ' << 24 | 'r' << 16 | '=' << 8 | '"')) {
                    letters = 0;
                }
                if (letters > COLUMN_LETTERS) {
                    throw new Refusal("The workbook is damaged: it has a cell beyond the last column.");
                }
            }
            if (sinceTag > limits.lineBytes()) {
                throw new Refusal("A cell of the workbook is longer than the limit of "
                        + Words.count(limits.lineBytes(), "byte") + ".");
            }
        }
    }
}

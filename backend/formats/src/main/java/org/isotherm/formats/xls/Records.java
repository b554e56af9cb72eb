package org.isotherm.formats.xls;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;

/** The records of a workbook from some position on. Only those that are asked for are parsed. */
final class Records implements Closeable {
    static final String KIND = "Excel workbook";

    private final POIFSFileSystem container;
    private final RecordInputStream in;
    private boolean begun;

    Records(Path file, int position) throws IOException {
        POIFSFileSystem opened = null;
        try {
            opened = new POIFSFileSystem(file.toFile(), true);
            InputStream stream =
                    opened.createDocumentInputStream(streamName(opened.getRoot().getEntryNames()));
            stream.skipNBytes(position);
            in = new RecordInputStream(stream);
            container = opened;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            if (opened != null) {
                opened.close();
            }
            throw e instanceof Refusal refusal ? refusal : Refusal.damaged(KIND, e);
        }
    }

    private static String streamName(Set<String> names) {
        return names.stream().filter("Workbook"::equalsIgnoreCase).findFirst().orElseThrow(() -> {
            if (names.contains("EncryptedPackage")) {
                return hasPassword();
            }
            return names.stream().anyMatch("Book"::equalsIgnoreCase)
                    ? isTooOld()
                    : new NoTable("The file is a document of Microsoft Office, but no workbook.");
        });
    }

    static NoTable hasPassword() {
        return new NoTable("The workbook has a password. Save it without one.");
    }

    static NoTable isTooOld() {
        return new NoTable("The workbook is of Excel 95 or earlier. Save it as xlsx.");
    }

    /** Moves to the next record, which must exist, since each part ends with one that says so. */
    RecordInputStream next() {
        if (begun && in.remaining() > 0) {
            in.readRemainder();
        }
        begun = true;
        if (!in.hasNextRecord()) {
            throw new IllegalStateException("The records end early.");
        }
        in.nextRecord();
        return in;
    }

    @Override
    public void close() throws IOException {
        container.close();
    }
}

package org.isotherm.formats.read;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.TooLargeException;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.influx.LineProtocol;
import org.isotherm.formats.influx.TelegrafJson;
import org.isotherm.formats.logger.Loggers;
import org.isotherm.formats.matlab.MatlabFile;
import org.isotherm.formats.parquet.ParquetFile;
import org.isotherm.formats.table.SourceTable;
import org.isotherm.formats.tdms.TdmsFile;
import org.isotherm.formats.text.ByteSource;
import org.isotherm.formats.text.TextFile;
import org.isotherm.formats.timing.ReadContext;
import org.isotherm.formats.tob.Tob1File;
import org.isotherm.formats.xls.XlsFile;
import org.isotherm.formats.xlsx.PartCheck;
import org.isotherm.formats.xlsx.Workbook;
import org.jspecify.annotations.Nullable;

/** Finds the tables in an upload, through whatever gzip and zip lie around them. */
final class Unpacker {
    /** Each column of each file stays in memory, at about so many bytes. */
    private static final int COLUMN_BYTES = 500;

    /** A file, perhaps inside others. Its file is known if it lies on disk as it is. */
    private record Member(
            String name, ByteSource source, @Nullable ArrivingFile file, int depth) {}

    private final ReadContext context;
    private final ReadLimits limits;
    private final Scratch scratch;
    private final Report report;
    private final int mostTables;
    private final List<SourceTable> tables = new ArrayList<>();
    private long unpacked;
    private long members;
    private long columns;

    Unpacker(ReadContext context, Scratch scratch, Report report, int mostTables) {
        this.context = context;
        this.scratch = scratch;
        this.report = report;
        this.mostTables = mostTables;
        limits = context.limits();
    }

    List<SourceTable> tables(ArrivingFile file) throws IOException {
        open(new Member("", file::open, file, 0));
        return tables;
    }

    private void open(Member member) throws IOException {
        Signature signature;
        try (InputStream in = member.source().open()) {
            signature = Signature.of(in.readNBytes(Signature.BYTES));
        }
        if (context.partial() && !signature.streams()) {
            throw new Refusal("A zip, a workbook or another binary file can only be previewed whole.");
        }
        ByteSource source = member.source();
        switch (signature) {
            case GZIP -> open(new Member(member.name(), gunzip(source), null, deeper(member)));
            case ZIP -> openZip(member);
            case TEXT ->
                add(
                        member,
                        found -> Loggers.tables(
                                TextFile.open(source, context.options(), limits, found), context, found));
            case LINE_PROTOCOL -> add(member, found -> List.of(LineProtocol.table(source, context, found)));
            case TELEGRAF_JSON -> add(member, found -> List.of(TelegrafJson.table(source, context, found)));
            case TOB1 -> add(member, found -> List.of(Tob1File.table(source, context, found)));
            case PARQUET -> add(member, found -> ParquetFile.tables(onDisk(member), this::charge, context, found));
            case TDMS -> add(member, found -> TdmsFile.tables(onDisk(member), context, found));
            case XLS -> add(member, found -> XlsFile.tables(onDisk(member), context, found));
            case MATLAB_5, MATLAB_73 ->
                add(
                        member,
                        found -> MatlabFile.tables(onDisk(member), signature == Signature.MATLAB_73, context, found));
        }
    }

    private interface Opener {
        List<? extends SourceTable> open(Findings findings) throws IOException;
    }

    private void add(Member member, Opener opener) throws IOException {
        Findings findings = report.begin(member.name());
        try {
            tables.addAll(opener.open(findings));
        } catch (NoTable e) {
            throw e;
        } catch (Refusal e) {
            throw e.in(member.name());
        }
        columns += findings.columns().size();
        if (tables.size() > 1) {
            findings.lines(List.of());
            if (columns * COLUMN_BYTES > limits.inMemoryBytes()) {
                throw new TooLargeException("The archive has too many files and columns to be read at once, within the "
                        + "limit of " + Words.count(limits.inMemoryBytes(), "byte")
                        + " in memory. Upload a part and append the rest.");
            }
        }
    }

    private void openZip(Member member) throws IOException {
        Path file = onDisk(member);
        ZipArchive zip = scratch.keep(new ZipArchive(file));
        members += zip.size();
        if (members > limits.members()) {
            throw new Refusal("The archive has more than the limit of " + Words.count(limits.members(), "file") + ".");
        }
        zip.files().forEach(entry -> OtherFormats.refuseByMember(entry.getName()));
        if (zip.isWorkbook()) {
            checkWorkbook(zip);
            zip.close();
            add(member, found -> Workbook.tables(file, context, found));
            return;
        }
        List<ZipEntry> entries = member.depth() == 0 || member.name().isEmpty()
                ? Members.chosen(zip.files(), context.options().member(), report)
                : zip.files();
        entries.forEach(entry -> charge(entry.getSize()));
        int before = tables.size();
        String reason = "It is empty.";
        for (ZipEntry entry : entries) {
            String name = (member.name().isEmpty() ? "" : member.name() + "/") + Words.shorten(entry.getName(), 200);
            try {
                if (entries.size() > 1 && Members.isDocument(entry)) {
                    throw new NoTable("Its name is that of a document or a program.");
                }
                if (tables.size() < mostTables) {
                    open(new Member(name, zip.source(entry), null, deeper(member)));
                }
            } catch (NoTable e) {
                // A member may look like no table only because it is damaged, which its checksum shows.
                try (InputStream in = zip.source(entry).open()) {
                    in.transferTo(OutputStream.nullOutputStream());
                }
                reason = name + ": " + e.getMessage();
                report.skipped(name, String.valueOf(e.getMessage()));
            }
        }
        if (tables.size() == before && before < mostTables) {
            throw new NoTable("The zip file holds no table. " + reason);
        }
    }

    /** Sheets are streamed. Their shared texts and styles are not. */
    private void checkWorkbook(ZipArchive zip) throws IOException {
        List<ZipEntry> parts = zip.files().stream()
                .filter(entry -> !entry.getName().matches("(?i).*\\.(?:png|jpe?g|gif|emf|wmf|bin|pdf)"))
                .toList();
        parts.forEach(entry -> charge(entry.getSize()));
        long held = parts.stream()
                .filter(entry ->
                        !entry.getName().matches("xl/(?:worksheets|charts|drawings|pivotCache)/.*|xl/calcChain.xml"))
                .mapToLong(ZipEntry::getSize)
                .sum();
        if (held > limits.inMemoryBytes()) {
            throw new TooLargeException("A workbook's texts are read in memory, and this one's exceed the limit of "
                    + Words.count(limits.inMemoryBytes(), "byte") + ". Save it as CSV.");
        }
        for (ZipEntry part : parts) {
            try (InputStream in = zip.source(part).open()) {
                PartCheck.check(in, limits);
            }
        }
    }

    private int deeper(Member member) {
        if (member.depth() == limits.nesting()) {
            throw new Refusal("Archives lie inside archives deeper than the limit of " + limits.nesting() + ".");
        }
        return member.depth() + 1;
    }

    /** Gzip does not say what it unpacks to, so its bytes are charged when a pass first reaches them. */
    private ByteSource gunzip(ByteSource packed) {
        long[] reached = {0};
        return () -> {
            InputStream in = packed.open();
            try {
                return new UnpackedStream(
                        new GZIPInputStream(in, 1 << 16),
                        "gzip file",
                        context.partial(),
                        count -> {
                            charge(Math.max(0, count - reached[0]));
                            reached[0] = Math.max(reached[0], count);
                        },
                        () -> {});
            } catch (ZipException | EOFException e) {
                in.close();
                throw Refusal.damaged("gzip file", e);
            }
        };
    }

    private void charge(long bytes) {
        if (bytes < 0 || bytes > limits.unpackedBytes() - unpacked) {
            throw new TooLargeException(
                    "The file unpacks to more than the limit of " + Words.count(limits.unpackedBytes(), "byte") + ".");
        }
        unpacked += bytes;
    }

    private Path onDisk(Member member) throws IOException {
        if (member.file() != null) {
            return member.file().whole();
        }
        Path file = scratch.newFile();
        try (InputStream in = member.source().open();
                OutputStream out = Files.newOutputStream(file)) {
            in.transferTo(out);
        }
        return file;
    }
}

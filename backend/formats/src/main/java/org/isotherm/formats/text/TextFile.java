package org.isotherm.formats.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Findings;
import org.isotherm.formats.finding.NoTable;

/** Opens delimited text as a grid of cells. */
public final class TextFile {
    private static final int STEP_BYTES = 1 << 16;
    private static final int MOST_BYTES = 1 << 22;
    private static final int ENOUGH_LINES = 200;

    /** Degrees, micro, squares and cubes are the same bytes in the Windows code pages of most of Europe. */
    private static final Pattern UNCERTAIN = Pattern.compile("[\\x80-\\xff&&[^°µ²³±]]");

    private static final Pattern MARKUP = Pattern.compile("\\s*+(?:<[?!a-zA-Z]|\\[?\\s*+\\{\\s*+\"|\\[\\s*+\\[)");

    /** Each set of a UFF file opens with -1 and its type, both in six places. */
    private static final Pattern UNIVERSAL =
            Pattern.compile("\\R*+ {4}-1 *+\\R {1,4}(?:15|18|55|58b?|82|151|164|1858|24\\d\\d)\\s");

    private TextFile() {}

    public static Grid open(ByteSource source, ReadOptions options, ReadLimits limits, Findings findings)
            throws IOException {
        Encoding encoding;
        try (InputStream in = source.open()) {
            encoding = Encoding.of(in.readNBytes(STEP_BYTES), options.encoding());
        }
        byte[] head = head(source, encoding);
        String bytewise = new String(head, StandardCharsets.ISO_8859_1);
        requireText(bytewise);
        findings.format("text");
        findings.detected("encoding", encoding.charset().name());
        findings.offer("encoding", Encoding.COMMON);
        if (encoding.asItIs()
                && encoding.charset().equals(Cells.WINDOWS_1252)
                && UNCERTAIN.matcher(bytewise).find()) {
            findings.warn(
                    "encoding",
                    "The file is not UTF-8 and was read as Windows-1252. If names look wrong, set encoding.");
        }
        String given = options.delimiter();
        char delimiter = given != null ? Delimiters.of(given) : Delimiters.detect(head, limits);
        findings.detected("delimiter", Delimiters.name(delimiter));
        findings.offer("delimiter", Delimiters.NAMES);
        return new Grid(delimiter, () -> new TextRows(encoding.open(source), delimiter, limits));
    }

    /** The characters of a text that is no table of cells. */
    public static Reader reader(ByteSource source, ReadOptions options) throws IOException {
        Encoding encoding;
        try (InputStream in = source.open()) {
            encoding = Encoding.of(in.readNBytes(STEP_BYTES), options.encoding());
        }
        return new InputStreamReader(
                encoding.open(source), encoding.asItIs() ? encoding.charset() : StandardCharsets.UTF_8);
    }

    /** A file's first bytes as text, in the encoding that they suggest. */
    public static String startOf(byte[] first) {
        Encoding encoding = Encoding.of(first, null);
        return new String(first, encoding.markBytes(), first.length - encoding.markBytes(), encoding.charset());
    }

    private static byte[] head(ByteSource source, Encoding encoding) throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        try (InputStream in = encoding.open(source)) {
            int lineEnds = 0;
            byte[] step;
            do {
                step = in.readNBytes(STEP_BYTES);
                head.write(step);
                for (byte c : step) {
                    lineEnds += c == '\n' || c == '\r' ? 1 : 0;
                }
            } while (step.length == STEP_BYTES && lineEnds < 2 * ENOUGH_LINES && head.size() < MOST_BYTES);
        }
        return head.toByteArray();
    }

    private static void requireText(String head) {
        // A logger that loses power leaves zeros at the end of its file.
        String text = head.trim();
        if (head.isBlank()) {
            throw new NoTable("The file is empty.");
        }
        long controls = text.chars()
                .filter(c -> c < ' ' && "\t\n\r\f\032".indexOf(c) < 0)
                .count();
        long zeros = text.chars().filter(c -> c == 0).count();
        if (text.isEmpty() || controls - zeros > 2 + text.length() / 100 || zeros > text.length() / 4) {
            throw new NoTable("The file is binary, in no format that can be read. Export it as text, xlsx or Parquet.");
        }
        if (UNIVERSAL.matcher(head).lookingAt()) {
            throw new NoTable(
                    "The file is in the Universal File Format (UFF), which cannot be read. Export it as CSV.");
        }
        if (MARKUP.matcher(text).lookingAt()) {
            throw new NoTable("The file is JSON, XML or HTML, not a table of text. Export it as CSV.");
        }
    }
}

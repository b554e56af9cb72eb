package org.isotherm.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.input.ReaderInputStream;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.finding.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A text's character set.
 *
 * @param markBytes the length of its byte-order mark
 * @param asItIs whether cells can decode the bytes themselves, which they do for UTF-8 and Windows-1252
 */
record Encoding(Charset charset, int markBytes, boolean asItIs) {
    static final List<String> COMMON = List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "windows-1250");

    /** UTF-32LE comes before UTF-16LE, whose mark it begins with. */
    private static final List<String> MARKED = List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    /** A byte-order mark counts for more than the option, and the option for more than a guess. */
    static Encoding of(byte[] head, @Nullable String option) {
        Charset given = option == null ? null : named(option);
        for (String name : MARKED) {
            Charset charset = Charset.forName(name);
            byte[] mark = "\ufeff".getBytes(charset);
            if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
                return new Encoding(charset, mark.length, charset.equals(StandardCharsets.UTF_8));
            }
        }
        if (given != null && !given.equals(StandardCharsets.UTF_16)) {
            return new Encoding(given, 0, given.equals(StandardCharsets.UTF_8));
        }
        int[] zeros = new int[2];
        int length = Math.min(head.length, 4096);
        for (int at = 0; at < length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) > length / 4 && Math.min(zeros[0], zeros[1]) <= length / 40) {
            return new Encoding(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0, false);
        }
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return new Encoding(utf8 ? StandardCharsets.UTF_8 : Cells.WINDOWS_1252, 0, true);
    }

    private static Charset named(String option) {
        try {
            return Charset.forName(option.strip());
        } catch (IllegalArgumentException e) {
            throw Refusal.badOption("encoding", option, COMMON);
        }
    }

    /** The text without its mark, in bytes whose lower half is ASCII. */
    InputStream open(ByteSource source) throws IOException {
        InputStream in = source.open();
        try {
            in.skipNBytes(markBytes);
            return asItIs
                    ? in
                    : ReaderInputStream.builder()
                            .setReader(new InputStreamReader(in, charset))
                            .setCharsetEncoder(
                                    StandardCharsets.UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE))
                            .get();
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }
}

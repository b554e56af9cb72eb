package org.isotherm.formats.read;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.finding.Refusal;

/** Estimates from a file's start what reading it and storing its rows keeps in memory. */
public final class ReadingMemory {

    /** So much of a file is looked at. */
    public static final int HEAD_BYTES = 1 << 20;

    /** Text of any length is read with this: its sample, the sorter, and a few blocks on their way. */
    private static final long STREAMING_BYTES = 96L << 20;

    private static final long BUFFER_BYTES = 512 << 10;
    private static final int BYTES_PER_CELL = 32;
    private static final int BYTES_PER_SAMPLED_CELL = 48;
    private static final int BYTES_PER_CHANNEL = 4096;
    private static final int SAMPLED_LINES = 1000;

    private ReadingMemory() {}

    /** The bytes that it takes. The stream has the whole file, or at least {@link #HEAD_BYTES} of it. */
    public static long of(InputStream file, ReadLimits limits) throws IOException {
        InputStream in = new BufferedInputStream(file);
        try {
            Signature signature = signature(in);
            if (signature != Signature.GZIP) {
                return of(signature, in, limits);
            }
            try (InputStream unpacked = new BufferedInputStream(new GZIPInputStream(in))) {
                return of(signature(unpacked), unpacked, limits);
            }
        } catch (Refusal | ZipException | EOFException unreadable) {
            // Reading it will say what is wrong. It may also be the start of a longer file.
            return STREAMING_BYTES;
        }
    }

    private static Signature signature(InputStream in) throws IOException {
        in.mark(Signature.BYTES);
        byte[] first = in.readNBytes(Signature.BYTES);
        in.reset();
        return Signature.of(first);
    }

    private static long of(Signature signature, InputStream in, ReadLimits limits) throws IOException {
        return switch (signature) {
            case TEXT -> ofText(in);
            case LINE_PROTOCOL, TELEGRAF_JSON -> ofPoints(in);
            case TOB1 -> STREAMING_BYTES;
            default -> STREAMING_BYTES + limits.inMemoryBytes();
        };
    }

    /** Each field may be a channel of its own, and each point a row of its own. */
    private static long ofPoints(InputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD_BYTES);
        long fields = 1;
        long points = 1;
        for (byte character : head) {
            fields += character == '=' || character == ':' ? 1 : 0;
            points += character == '\n' || character == '\r' || character == '}' ? 1 : 0;
        }
        long table = fields * (points * BYTES_PER_CELL + BYTES_PER_CHANNEL);
        return head.length == HEAD_BYTES
                ? STREAMING_BYTES
                : Math.min(STREAMING_BYTES, BUFFER_BYTES + 4L * head.length + table);
    }

    /** Every line counts as wide as the widest, since a short one is filled with missing values. */
    private static long ofText(InputStream in) throws IOException {
        byte[] step = new byte[8192];
        long bytes = 0;
        long lines = 1;
        long widest = 1;
        long cells = 1;
        for (int length = in.read(step); length >= 0; length = in.read(step)) {
            bytes += length;
            if (bytes >= HEAD_BYTES) {
                return STREAMING_BYTES;
            }
            for (int i = 0; i < length; i++) {
                if (step[i] == '\n' || step[i] == '\r') {
                    lines += cells > 0 ? 1 : 0;
                    cells = 0;
                } else if (cells == 0 || mayDelimit(step[i])) {
                    widest = Math.max(widest, ++cells);
                }
            }
        }
        long table = widest * (lines * BYTES_PER_CELL + Math.min(lines, SAMPLED_LINES) * BYTES_PER_SAMPLED_CELL);
        return Math.min(STREAMING_BYTES, BUFFER_BYTES + 4 * bytes + table);
    }

    private static boolean mayDelimit(byte character) {
        return character != '.' && character != '-' && character != ':' && !Character.isLetterOrDigit(character);
    }
}

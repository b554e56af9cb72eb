package org.isotherm.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.isotherm.formats.ReadLimits;
import org.isotherm.formats.cell.ByteWords;
import org.isotherm.formats.cell.CellRows;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.cell.Grid;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;

/**
 * Splits text into lines and cells where it lies in the buffer. Quoting follows RFC 4180, but a quote that is never
 * properly closed is an ordinary character, so that a line which a logger broke off cannot swallow the next ones.
 */
final class TextRows implements CellRows {
    private static final int NEEDS_MORE = -1;
    private static final int NOT_QUOTED = -2;
    private static final int MOST_LINES_IN_A_CELL = 50;

    private final InputStream in;
    private final byte delimiter;
    private final boolean spaced;
    private final int lineBytes;
    private final SpacedCells spacedCells = new SpacedCells();
    private byte[] buffer = new byte[1 << 16];
    private int position;
    private int limit;
    private boolean exhausted;
    private long line = 1;
    private int linesInCells;

    TextRows(InputStream in, char delimiter, ReadLimits limits) {
        this.in = in;
        this.delimiter = (byte) delimiter;
        spaced = delimiter == Grid.SPACES;
        lineBytes = limits.lineBytes();
    }

    @Override
    public boolean next(Cells row) throws IOException {
        while (position < limit || !exhausted) {
            int end = split(row);
            if ((end == NEEDS_MORE ? limit - 1 : end) - position > lineBytes) {
                throw new Refusal(
                        "Line " + line + " is longer than the limit of " + Words.count(lineBytes, "byte") + ".");
            }
            if (end != NEEDS_MORE) {
                row.endLine(end, end == limit);
                boolean pair = end + 1 < limit && buffer[end] == '\r' && buffer[end + 1] == '\n';
                position = Math.min(limit, end + (pair ? 2 : 1));
                line += 1 + linesInCells;
                if (spaced) {
                    spacedCells.rejoin(row);
                }
                return true;
            }
            fill();
        }
        return false;
    }

    /** Splits the line at the position and answers where it ends. */
    private int split(Cells row) {
        byte[] bytes = buffer;
        int end = limit;

        row.beginLine(line, bytes, position);
        linesInCells = 0;
        int at = position;
        while (true) {
            while (at < end && (bytes[at] == ' ' || (spaced && bytes[at] == '\t'))) {
                at++;
            }
            int after = at < end && bytes[at] == '"' ? quoted(row, at) : NOT_QUOTED;
            if (after == NEEDS_MORE) {
                return NEEDS_MORE;
            }
            if (after == NOT_QUOTED) {
                after = ByteWords.nextBreak(bytes, at, end, delimiter);
                while (after < end && !endsCell(bytes[after])) {
                    after = ByteWords.nextBreak(bytes, after + 1, end, delimiter);
                }
                if (after > at || !spaced) {
                    row.add(at, after, false);
                }
            }
            if (after + 1 >= end && !exhausted) {
                return NEEDS_MORE;
            }
            if (after == end || bytes[after] == '\n' || bytes[after] == '\r') {
                return after;
            }
            at = after + 1;
        }
    }

    /** Adds the cell that opens with this quote and answers where it ends. */
    private int quoted(Cells row, int open) {
        int lines = 0;
        for (int at = open + 1; at < limit; at++) {
            if (buffer[at] == '\n' || (buffer[at] == '\r' && (at + 1 == limit || buffer[at + 1] != '\n'))) {
                if (++lines > MOST_LINES_IN_A_CELL) {
                    return NOT_QUOTED;
                }
            } else if (buffer[at] == '"') {
                if (at + 1 < limit && buffer[at + 1] == '"') {
                    at++;
                    continue;
                }
                int after = at + 1;
                while (after < limit && buffer[after] == ' ' && !spaced) {
                    after++;
                }
                if (after == limit && !exhausted) {
                    return NEEDS_MORE;
                }
                if (after < limit && !endsCell(buffer[after])) {
                    return NOT_QUOTED;
                }
                row.add(open + 1, at, true);
                linesInCells += lines;
                return after;
            }
        }
        return exhausted ? NOT_QUOTED : NEEDS_MORE;
    }

    private boolean endsCell(byte c) {
        return c == delimiter || c == '\n' || c == '\r' || (spaced && c == '\t');
    }

    private void fill() throws IOException {
        int kept = limit - position;
        if (kept > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
        System.arraycopy(buffer, position, buffer, 0, kept);
        position = 0;
        limit = kept + in.readNBytes(buffer, kept, buffer.length - kept);
        exhausted = limit < buffer.length;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}

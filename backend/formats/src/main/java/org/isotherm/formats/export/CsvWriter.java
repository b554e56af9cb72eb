package org.isotherm.formats.export;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.formats.Channel;
import org.isotherm.formats.cell.FormulaGuard;
import org.isotherm.formats.cell.MissingWords;
import org.jspecify.annotations.Nullable;

/**
 * Writes RFC 4180 CSV in UTF-8, a cell at a time. Times are ISO 8601 in UTC, numbers are the shortest decimals that
 * read back exactly, and text that begins like a formula gets a leading apostrophe, which the readers take off again.
 * Output is buffered until {@link #flush()}.
 */
public final class CsvWriter implements Flushable {
    private static final int BUFFER_CHARS = 1 << 15;

    private final OutputStream out;
    private final StringBuilder buffer = new StringBuilder();
    private int cells;
    private int rowStart;

    public CsvWriter(OutputStream out) {
        this.out = out;
    }

    /** Writes a whole row of names. */
    public void header(List<String> names) throws IOException {
        names.forEach(this::text);
        endRow();
    }

    /** Writes a row of units, in the brackets by which the readers know one. With no unit at all, it writes nothing. */
    public void units(List<Channel> columns) throws IOException {
        if (columns.stream().anyMatch(column -> column.unit() != null)) {
            columns.forEach(column -> text(column.unit() == null ? null : "[" + column.unit() + "]"));
            endRow();
        }
    }

    /** Writes whole rows: the time, if the block has times, and then each column. */
    public void rows(RowBlock block) throws IOException {
        long[] times = block.times();
        for (int row = 0; row < block.rows(); row++) {
            if (times != null) {
                time(times[row]);
            }
            for (double[] column : block.columns()) {
                number(column[row]);
            }
            endRow();
        }
    }

    /** Adds text; null is an empty cell. */
    public CsvWriter text(@Nullable String text) {
        nextCell();
        if (text != null) {
            String guarded = FormulaGuard.add(text);
            // A spreadsheet in another locale splits at semicolons or tabs, and would find a formula behind one.
            // Quotes also keep a name such as 1 or NA from being read back as a value.
            boolean quoted = !text.isEmpty()
                    && (guarded.chars().anyMatch(c -> ",;|\t\"\r\n ".indexOf(c) >= 0)
                            || !Character.isLetter(guarded.charAt(0))
                            || MissingWords.contains(guarded));
            buffer.append(quoted ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded);
        }
        return this;
    }

    /** Adds a number; NaN and the infinities are an empty cell. */
    public CsvWriter number(double value) {
        nextCell();
        if (Double.isFinite(value)) {
            ShortestDecimal.append(buffer, value);
        }
        return this;
    }

    /** Adds a whole number. */
    public CsvWriter integer(long value) {
        nextCell();
        buffer.append(value);
        return this;
    }

    /** Adds a time in microseconds since 1970. */
    public CsvWriter time(long micros) {
        nextCell();
        buffer.append(Micros.instant(micros));
        return this;
    }

    /** Adds a number, an instant, null, or anything else as its text. */
    public CsvWriter cell(@Nullable Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return integer(((Number) value).longValue());
        }
        if (value instanceof Number number) {
            return number(number.doubleValue());
        }
        if (value instanceof Instant) {
            nextCell();
            buffer.append(value);
            return this;
        }
        return text(value == null ? null : value.toString());
    }

    /** Ends the row. */
    public void endRow() throws IOException {
        if (buffer.length() - rowStart == Math.max(0, cells - 1)) {
            // Readers pass over a line of empty cells, which would lose the row.
            buffer.append("NaN");
        }
        buffer.append("\r\n");
        cells = 0;
        if (buffer.length() >= BUFFER_CHARS) {
            drain();
        }
        rowStart = buffer.length();
    }

    @Override
    public void flush() throws IOException {
        drain();
        out.flush();
    }

    private void nextCell() {
        if (cells++ > 0) {
            buffer.append(',');
        }
    }

    private void drain() throws IOException {
        out.write(buffer.toString().getBytes(StandardCharsets.UTF_8));
        rowStart -= buffer.length();
        buffer.setLength(0);
    }
}

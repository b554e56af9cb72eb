package org.isotherm.formats.cell;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isotherm.core.rows.Micros;

/**
 * One row of cells, used again for each row so that reading allocates nothing. A cell is either a trimmed stretch of
 * bytes, or a number or time that the file stores as one. Cells past the end of the row are empty.
 */
public final class Cells {
    /** What text that is not UTF-8 is taken to be. */
    public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    // Bytes rather than an enum, as a reference stored for each cell would cost a write barrier.
    private static final byte PLAIN = 0;
    private static final byte QUOTED = 1;
    private static final byte NUMBER = 2;
    private static final byte UTC_TIME = 3;
    private static final byte LOCAL_TIME = 4;

    /** The years 1000 to 9999, in microseconds since 1970. */
    private static final long FIRST_TIME = -30_610_224_000_000_000L;

    private static final long LAST_TIME = 253_402_300_799_999_999L;

    private byte[] bytes = new byte[0];
    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private byte[] kinds = new byte[8];
    private double[] numbers = new double[8];
    private long[] times = new long[8];
    private int size;
    private long line;
    private int lineStart;
    private int lineEnd;
    private boolean fromText;
    private boolean unended;

    /** Begins a line of text whose cells will point into the buffer. */
    public void beginLine(long number, byte[] buffer, int start) {
        line = number;
        bytes = buffer;
        lineStart = start;
        size = 0;
        fromText = true;
    }

    public void add(int from, int to, boolean quoted) {
        int start = from;
        int end = to;
        while (start < end && (bytes[start] & 0xff) <= ' ') {
            start++;
        }
        while (end > start && (bytes[end - 1] & 0xff) <= ' ') {
            end--;
        }
        append(start, end, quoted ? QUOTED : PLAIN);
    }

    /** Ends a line of text; it is unended if the file stops without a line end. */
    public void endLine(int end, boolean isUnended) {
        lineEnd = end;
        unended = isUnended;
    }

    /** Makes one cell of this one and the next. */
    public void joinWithNext(int cell) {
        ends[cell] = ends[cell + 1];
        size--;
        System.arraycopy(starts, cell + 2, starts, cell + 1, size - cell - 1);
        System.arraycopy(ends, cell + 2, ends, cell + 1, size - cell - 1);
        System.arraycopy(kinds, cell + 2, kinds, cell + 1, size - cell - 1);
    }

    /** Begins a row of a sheet or an array, to be filled with {@link #addText} and {@link #addNumber}. */
    public void beginRow(long number) {
        line = number;
        size = 0;
        lineEnd = 0;
    }

    public void addText(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        if (lineEnd + encoded.length > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (lineEnd + encoded.length));
        }
        System.arraycopy(encoded, 0, bytes, lineEnd, encoded.length);
        add(lineEnd, lineEnd + encoded.length, false);
        lineEnd += encoded.length;
    }

    public void addNumber(double value) {
        append(lineEnd, lineEnd, NUMBER);
        numbers[size - 1] = value;
    }

    /** Adds microseconds since 1970, in UTC or by a wall clock. Outside the years 1000 to 9999 the cell is empty. */
    public void addTime(long micros, boolean utc) {
        append(lineEnd, lineEnd, micros < FIRST_TIME || micros > LAST_TIME ? PLAIN : utc ? UTC_TIME : LOCAL_TIME);
        times[size - 1] = micros;
    }

    private void append(int start, int end, byte kind) {
        if (size == starts.length) {
            starts = Arrays.copyOf(starts, 2 * size + 1);
            ends = Arrays.copyOf(ends, starts.length);
            kinds = Arrays.copyOf(kinds, starts.length);
            numbers = Arrays.copyOf(numbers, starts.length);
            times = Arrays.copyOf(times, starts.length);
        }
        starts[size] = start;
        ends[size] = end;
        kinds[size++] = kind;
    }

    /** A row that stays as it is when this one moves on. */
    public Cells copy() {
        Cells copy = new Cells();
        copy.line = line;
        copy.bytes = Arrays.copyOfRange(bytes, lineStart, lineEnd);
        copy.fromText = fromText;
        copy.endLine(lineEnd - lineStart, unended);
        for (int cell = 0; cell < size; cell++) {
            copy.append(starts[cell] - lineStart, ends[cell] - lineStart, kinds[cell]);
            copy.numbers[cell] = numbers[cell];
            copy.times[cell] = times[cell];
        }
        return copy;
    }

    /** The number of the line or row, from 1. */
    public long line() {
        return line;
    }

    public int size() {
        return size;
    }

    /** The number of cells up to the last that is not empty; 0 in a blank row. */
    public int filled() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public boolean isUnended() {
        return unended;
    }

    public boolean isEmpty(int cell) {
        return cell >= size || (starts[cell] == ends[cell] && kinds[cell] < NUMBER);
    }

    public boolean isQuoted(int cell) {
        return cell < size && kinds[cell] == QUOTED;
    }

    public boolean isNumber(int cell) {
        return cell < size && kinds[cell] == NUMBER;
    }

    /** Whether the file stores the cell as a number or a time, so that it has no bytes. */
    public boolean isStored(int cell) {
        return cell < size && kinds[cell] >= NUMBER;
    }

    public boolean isTime(int cell) {
        return cell < size && kinds[cell] >= UTC_TIME;
    }

    public boolean isUtc(int cell) {
        return kinds[cell] == UTC_TIME;
    }

    public long time(int cell) {
        return times[cell];
    }

    /** Whether the line begins with {@code #}, {@code %} or {@code //}, other than in a value such as #N/A. */
    public boolean isComment() {
        if (size == 0 || starts[0] == ends[0] || isQuoted(0)) {
            return false;
        }
        byte first = bytes[starts[0]];
        return (first == '#' || first == '%' || (first == '/' && text(0).startsWith("//")))
                && !MissingWords.contains(text(0));
    }

    public double number(int cell) {
        return numbers[cell];
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start(int cell) {
        return starts[cell];
    }

    public int end(int cell) {
        return ends[cell];
    }

    public String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        if (isNumber(cell)) {
            double value = numbers[cell];
            return value == Math.rint(value) && Math.abs(value) < 1e15
                    ? Long.toString((long) value)
                    : Double.toString(value);
        }
        if (isTime(cell)) {
            Instant time = Micros.instant(times[cell]);
            return isUtc(cell)
                    ? time.toString()
                    : LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
        }
        String text = trim(decode(starts[cell], ends[cell]));
        return isQuoted(cell) ? text.replace("\"\"", "\"") : text;
    }

    public List<String> texts() {
        List<String> texts = new ArrayList<>(size);
        for (int cell = 0; cell < size; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    /** The line as the file has it, or a sheet's cells with tabs between them. */
    public String whole() {
        return fromText ? decode(lineStart, lineEnd) : String.join("\t", texts());
    }

    /** About how many bytes a copy takes. */
    public int weight() {
        return lineEnd - lineStart + 32 * size;
    }

    /** Each cell is decoded for itself, as a file may show that it is not UTF-8 only in its last line. */
    private String decode(int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        boolean utf8 = text.indexOf('\ufffd') < 0
                || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), Arrays.copyOfRange(bytes, from, to));
        return (utf8 ? text : new String(bytes, from, to - from, WINDOWS_1252)).replace('\0', ' ');
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) {
            from++;
        }
        while (to > from && isInvisible(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    /** Cuts a cell of text off behind a digit: its last one, or the one so many digits before that. */
    public void endAtDigit(int cell, int digitsAfter) {
        int left = digitsAfter;
        for (int at = ends[cell] - 1; at >= starts[cell]; at--) {
            if (bytes[at] >= '0' && bytes[at] <= '9' && left-- == 0) {
                ends[cell] = at + 1;
                return;
            }
        }
    }

    /** Whether both rows hold the same in this cell. */
    public boolean sameAs(Cells other, int cell) {
        if (isEmpty(cell) || other.isEmpty(cell)) {
            return isEmpty(cell) == other.isEmpty(cell);
        }
        return (isStored(cell) || other.isStored(cell))
                ? text(cell).equals(other.text(cell))
                : Arrays.equals(bytes, starts[cell], ends[cell], other.bytes, other.starts[cell], other.ends[cell]);
    }
}

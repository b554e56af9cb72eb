package org.isotherm.formats.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a cell as a number with either decimal mark, and tells what the cell gives away about that mark. */
public final class NumberScanner {
    /** What a cell holds. */
    public enum Shape {
        MISSING,
        WORD,
        /** A number that shows no decimal mark. */
        UNMARKED,
        /** Such as 1.5 or 1,234.5: it can only have a decimal point. */
        POINT,
        /** Such as 1,5 or 1.234,5. */
        COMMA,
        /** Such as 1.234, which may be a thousand and more. */
        POINT_OR_GROUP,
        /** Such as 1,234. */
        COMMA_OR_GROUP;

        public boolean isNumber() {
            return this != MISSING && this != WORD;
        }
    }

    private static final int EXACT_DIGITS = 15;
    private static final int LONGEST_NUMBER = 400;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final Pattern GROUPED = Pattern.compile(
            "[+-]?[1-9]\\d{0,2}([ ,.'’\u00a0\u202f\u2009])(?:\\d{2,3}\\1){0,8}\\d{3}(?:(?!\\1)([.,])\\d+)?");

    private final byte[] spelled = new byte[LONGEST_NUMBER];
    private double value;
    private int decimals;

    /** The number last scanned, with its one mark taken as decimal; NaN if it was none. Never infinite. */
    public double value() {
        return value;
    }

    /** How many digits followed the decimal mark, or -1 for a stored number or one with an exponent. */
    public int decimals() {
        return decimals;
    }

    public Shape scan(Cells row, int cell) {
        if (row.isEmpty(cell)) {
            return found(Double.NaN, Shape.MISSING);
        }
        if (row.isStored(cell)) {
            decimals = -1;
            value = Double.NaN;
            return row.isNumber(cell) ? found(row.number(cell), Shape.UNMARKED) : Shape.WORD;
        }
        Shape shape = shortDecimal(row.bytes(), row.start(cell), row.end(cell));
        return shape != Shape.WORD ? shape : unusual(row, cell);
    }

    private Shape unusual(Cells row, int cell) {
        Shape shape = plain(row.bytes(), row.start(cell), row.end(cell));
        return shape != Shape.WORD ? shape : scan(row.text(cell));
    }

    public Shape scan(String text) {
        if (MissingWords.contains(text)) {
            return found(Double.NaN, Shape.MISSING);
        }
        value = Double.NaN;
        if (Character.isLetter(text.charAt(0))) {
            return Shape.WORD;
        }
        // Typeset minus signs, and the apostrophe that makes a spreadsheet keep a number as text.
        String ascii = text.replace('−', '-').replace('–', '-').substring(text.startsWith("'") ? 1 : 0);
        Shape shape = plain(ascii);
        Matcher grouped = GROUPED.matcher(ascii);
        if (shape != Shape.WORD || !grouped.matches()) {
            return shape;
        }
        String group = grouped.group(1);
        String mark = grouped.group(2);
        if (!plain(ascii.replace(group, "")).isNumber()) {
            return found(Double.NaN, Shape.WORD);
        }
        if (group.equals(",") || ".".equals(mark)) {
            return Shape.POINT;
        }
        return group.equals(".") || mark != null ? Shape.COMMA : Shape.UNMARKED;
    }

    private Shape plain(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return bytes.length == 0 ? Shape.WORD : plain(bytes, 0, bytes.length);
    }

    /** The usual cell, without a loop: up to 15 digits, 1 to 7 of them after the mark. Any other is a word here. */
    private Shape shortDecimal(byte[] bytes, int from, int to) {
        int minus = (((bytes[from] ^ '-') & 0xff) - 1) >>> 31;
        int length = to - from - minus;
        if (to < 16 || length > 16) {
            return Shape.WORD;
        }
        long high = ByteWords.digitsBefore(bytes, to - 8, length - 8);
        long low = ByteWords.digitsBefore(bytes, to, length);
        long marks = ByteWords.notDigits(low);
        decimals = Long.numberOfLeadingZeros(marks) >> 3;
        int mark = to - 1 - decimals;
        if (Long.bitCount(marks) != 1 || ByteWords.notDigits(high) != 0 || decimals == 0 || (bytes[mark] | 2) != '.') {
            return Shape.WORD;
        }
        // Closes the gap that the mark leaves.
        long before = (marks >>> 7) - 1;
        low = (low & (~before << 8)) | ((low & before) << 8) | (high >>> 56);
        long digits = ByteWords.number(high << 8) * 100_000_000 + ByteWords.number(low);
        value = (double) digits / POWERS_OF_TEN[decimals] * (1 - 2 * minus);
        return marked(bytes, from + minus, mark);
    }

    private Shape marked(byte[] bytes, int first, int mark) {
        boolean comma = bytes[mark] == ',';
        if (decimals == 3 && mark > first && mark - first <= 3 && bytes[first] != '0') {
            return comma ? Shape.COMMA_OR_GROUP : Shape.POINT_OR_GROUP;
        }
        return comma ? Shape.COMMA : Shape.POINT;
    }

    /** A sign, digits around at most one mark, and an exponent. */
    private Shape plain(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int first = negative || bytes[from] == '+' ? from + 1 : from;
        long digits = 0;
        int mark = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (mark < 0 && (bytes[at] == '.' || bytes[at] == ',')) {
                mark = at;
            } else {
                break;
            }
        }
        decimals = mark < 0 ? 0 : at - mark - 1;
        int count = at - first - (mark < 0 ? 0 : 1);
        boolean comma = mark >= 0 && bytes[mark] == ',';
        if (count == 0 || (comma && decimals == 0)) {
            return Shape.WORD;
        }
        Shape shape = mark < 0 ? Shape.UNMARKED : comma ? Shape.COMMA : Shape.POINT;
        if (at < to || count > EXACT_DIGITS) {
            return inFull(bytes, from, at, to, mark, shape);
        }
        // Both operands are exact, so the quotient is correctly rounded (Clinger 1990).
        double size = (double) digits / POWERS_OF_TEN[decimals];
        value = negative ? -size : size;
        return mark < 0 ? shape : marked(bytes, first, mark);
    }

    private Shape inFull(byte[] bytes, int from, int exponent, int to, int mark, Shape shape) {
        if (to - from > LONGEST_NUMBER || (exponent < to && !isExponent(bytes, exponent, to))) {
            return Shape.WORD;
        }
        System.arraycopy(bytes, from, spelled, 0, to - from);
        if (mark >= 0) {
            spelled[mark - from] = '.';
        }
        if (exponent < to) {
            spelled[exponent - from] = 'e';
            decimals = -1;
        }
        return found(JavaDoubleParser.parseDouble(spelled, 0, to - from), shape);
    }

    /** Fortran writes D for E, always with a sign. */
    private static boolean isExponent(byte[] bytes, int from, int to) {
        int letter = bytes[from] | 0x20;
        boolean signed = from + 1 < to && (bytes[from + 1] == '-' || bytes[from + 1] == '+');
        int first = from + (signed ? 2 : 1);
        for (int at = first; at < to; at++) {
            if (bytes[at] < '0' || bytes[at] > '9') {
                return false;
            }
        }
        return first < to && (letter == 'e' || (letter == 'd' && signed));
    }

    private Shape found(double number, Shape shape) {
        value = Double.isFinite(number) ? number : Double.NaN;
        return Double.isFinite(number) || shape == Shape.WORD ? shape : Shape.MISSING;
    }
}

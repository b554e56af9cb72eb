package org.isotherm.formats.time;

import java.nio.charset.StandardCharsets;
import org.isotherm.formats.cell.Cells;
import org.isotherm.formats.time.Stamp.Form;

/** Reads dates and times of day without a pattern. Those made of digits alone cost no allocation. */
public final class StampScanner {
    private final ByteCursor in = new ByteCursor();
    private final Stamp stamp = new Stamp();

    /** What the last successful scan found. */
    public Stamp stamp() {
        return stamp;
    }

    /** Whether the whole cell is a date, a time of day, or both. */
    public boolean scan(Cells row, int cell) {
        if (row.isEmpty(cell)) {
            return false;
        }
        if (row.isTime(cell)) {
            stamp.set(row.time(cell), row.isUtc(cell));
            return true;
        }
        return (!row.isNumber(cell) && scan(row.bytes(), row.start(cell), row.end(cell))) || scan(row.text(cell));
    }

    public boolean scan(String text) {
        String plain = text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('−', '-');
        byte[] bytes = plain.getBytes(StandardCharsets.UTF_8);
        return scan(bytes, plain.startsWith("'") ? 1 : 0, bytes.length);
    }

    public boolean scan(byte[] bytes, int from, int to) {
        in.reset(bytes, from, to);
        stamp.form = Form.NO_DATE;
        stamp.clock = -1;
        stamp.offset = Stamp.NO_OFFSET;
        if (in.atLetter()) {
            skipWeekday();
        }
        int digits = in.countDigits();
        boolean read;
        if (digits > 0 && digits < 8 && in.peek(digits) == ':') {
            read = clock(false) && zone() && (in.atEnd() || dateAfterClock());
        } else if (digits >= 8) {
            read = compactDate() && (in.atEnd() || clockAfterDate());
        } else {
            read = date() && (in.atEnd() || (!stamp.hasClock() && clockAfterDate()));
        }
        return read && in.atEnd() && (!stamp.hasDate() || stamp.clock <= Stamp.DAY + Stamp.SECOND);
    }

    private void skipWeekday() {
        int start = in.at;
        if (CalendarWords.isWeekday(in.word())) {
            in.skip("., ");
        } else {
            in.at = start;
        }
    }

    private boolean dateAfterClock() {
        in.skip(", ");
        return date();
    }

    private boolean clockAfterDate() {
        if (!in.take('T')) {
            in.skip(" \t,-_/:.t");
            if (in.peek(0) == 'a' && in.peek(1) == 't') {
                in.at += 2;
                in.skip(" ");
            }
        }
        int half = in.atLetter() ? takeHalfOfDay() : -1;
        in.skip(half < 0 ? "" : " ");
        if (!clock(true) || !zone()) {
            return false;
        }
        if (half >= 0) {
            stamp.clock = stamp.clock % (Stamp.DAY / 2) + half * (Stamp.DAY / 2);
        }
        return in.atEnd() || skipEndOfInterval();
    }

    /** ISO 8601 writes a period as its start and its end, with a slash between them. */
    private boolean skipEndOfInterval() {
        boolean interval = in.take('/') && in.countDigits() == 4 && in.peek(4) == '-' && in.peek(10) == 'T';
        in.skip("0123456789-+:.TZ");
        return interval;
    }

    /** 0 before noon and 1 after it, in a language other than English; or else -1, and nothing is taken. */
    private int takeHalfOfDay() {
        int start = in.at;
        String word = in.word();
        if (word.length() == 1 && in.take('.')) {
            word += in.word();
        }
        int half = CalendarWords.halfOfDay(word);
        in.take('.');
        in.at = half < 0 ? start : in.at;
        return half;
    }

    private boolean compactDate() {
        stamp.settle(in.number(4), in.number(2), in.number(2));
        return stamp.first >= 1900 && stamp.first < 2200;
    }

    private boolean date() {
        if (in.atLetter()) {
            return monthFirst();
        }
        stamp.first = in.number();
        int firstDigits = in.digits;
        if (firstDigits != 1 && firstDigits != 2 && firstDigits != 4) {
            return false;
        }
        int separator = in.peek(0);
        if ((separator != '-' && separator != '/' && separator != '.') || !digitAfterSeparator()) {
            return monthInTheMiddle(firstDigits);
        }
        stamp.separator = separator;
        stamp.second = in.number();
        if (in.digits > 2 || in.peek(0) != separator || !digitAfterSeparator()) {
            return false;
        }
        stamp.third = in.number();
        stamp.form = firstDigits == 4 ? Form.YEAR_FIRST : in.digits == 4 ? Form.YEAR_LAST : Form.SHORT;
        return switch (stamp.form) {
            case YEAR_FIRST -> in.digits <= 2;
            case SHORT -> in.digits == 2 || (in.digits == 1 && firstDigits == 2);
            default -> true;
        };
    }

    private boolean digitAfterSeparator() {
        int gap = in.peek(0) == '.' && in.peek(1) == ' ' ? 2 : 1;
        boolean digit = in.isDigit(gap);
        in.at += digit ? gap : 0;
        return digit;
    }

    /** Such as 11 April 2022, 11APR22 or 2022-Apr-11. */
    private boolean monthInTheMiddle(int firstDigits) {
        skipOrdinal();
        in.skip("-/. ");
        int month = in.atLetter() ? CalendarWords.month(in.word()) : -1;
        in.skip("-/., ");
        int last = in.number();
        if (month < 0 || last < 0 || in.digits == 3 || in.digits > 4) {
            return false;
        }
        if (in.digits == 4) {
            stamp.settle(last, month, stamp.first);
        } else {
            stamp.settle(stamp.first, month, last);
            stamp.form = firstDigits == 4 ? Form.SETTLED : Form.SHORT_NAMED;
        }
        return true;
    }

    /** Such as Apr 11, 2022, or C's Apr 11 10:00:00 2022. */
    private boolean monthFirst() {
        int month = CalendarWords.month(in.word());
        in.skip("-/. ");
        int day = in.number();
        skipOrdinal();
        in.skip("-/, ");
        if (month < 0 || day < 0 || (in.peek(in.countDigits()) == ':' && !(clock(false) && zone()))) {
            return false;
        }
        in.skip(" ");
        int year = in.number();
        stamp.settle(in.digits == 2 ? DateOrder.fullYear(year) : year, month, day);
        return in.digits == 2 || in.digits == 4;
    }

    private void skipOrdinal() {
        int start = in.at;
        if (in.atLetter() && !in.word().matches("st|nd|rd|th")) {
            in.at = start;
        }
    }

    private boolean clock(boolean afterDate) {
        boolean compact = afterDate && (in.countDigits() == 4 || in.countDigits() == 6);
        int hour = in.number(compact ? 2 : 6);
        int minute = 0;
        int second = 0;
        long fraction = 0;
        int separator = in.peek(0);
        boolean more = compact || separator == ':' || (afterDate && (separator == '.' || separator == '-'));
        if (more) {
            in.at += compact ? 0 : 1;
            minute = in.number(2);
            if (separator == '.' && in.digits != 2) {
                return false;
            }
            if (compact ? in.isDigit(0) : in.take((char) separator)) {
                second = in.number(2);
                fraction = fraction();
            }
        }
        if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60) {
            return false;
        }
        hour = in.atEnd() ? hour : byHalfOfDay(hour);
        stamp.clock = ((hour * 60L + minute) * 60 + second) * Stamp.SECOND + fraction;
        return hour >= 0;
    }

    /** Rounded to microseconds. Some loggers put a colon before three digits of milliseconds. */
    private long fraction() {
        int mark = in.peek(0);
        boolean colon = mark == ':' && in.isDigit(3) && !in.isDigit(4);
        if ((mark != '.' && mark != ',' && !colon) || !in.isDigit(1)) {
            return 0;
        }
        in.at++;
        long tenthsOfMicros = in.number(7);
        for (int place = in.digits; place < 7; place++) {
            tenthsOfMicros *= 10;
        }
        in.at += in.countDigits();
        return (tenthsOfMicros + 5) / 10;
    }

    private int byHalfOfDay(int hour) {
        int start = in.at;
        in.take(' ');
        int half = in.peek(0) | 0x20;
        if (half == 'a' || half == 'p') {
            in.at++;
            in.skip(". ");
            if (in.take('M') || in.take('m')) {
                in.take('.');
                return hour > 12 ? (half == 'p' ? hour : -1) : hour % 12 + (half == 'p' ? 12 : 0);
            }
        }
        in.at = start;
        in.take(' ');
        // A zone's single letter is by far the commonest thing to follow, and must cost nothing.
        int other = in.atLetter() && in.peek(1) >= 0 ? takeHalfOfDay() : -1;
        if (other >= 0) {
            return hour > 12 ? (other == 1 ? hour : -1) : hour % 12 + 12 * other;
        }
        in.at = start;
        return hour;
    }

    private boolean zone() {
        int start = in.at;
        in.skip(" ");
        if (in.peek(0) == 'Z' && in.peek(1) < 0) {
            in.at++;
            stamp.offset = 0;
            return true;
        }
        if (in.atLetter()) {
            String word = in.word();
            Integer named = word.matches("z|utc|gmt") ? Integer.valueOf(0) : CalendarWords.zoneOffset(word);
            if (named != null) {
                stamp.offset = named;
            } else if (!word.equals("uhr")) {
                in.at = start;
                return true;
            }
            if (in.peek(0) == ' ' && !in.isDigit(1)) {
                in.at++;
            }
        }
        int sign = in.take('+') ? 1 : in.take('-') ? -1 : 0;
        if (sign != 0) {
            int hours = in.number(in.countDigits() == 3 ? 1 : 2);
            int minutes = in.take(':') || in.isDigit(0) ? in.number(2) : 0;
            stamp.offset = sign * (hours * 60 + minutes) * 60;
            if (hours < 0 || hours > 18 || minutes < 0 || minutes > 59) {
                return false;
            }
            // Java adds the region, as in +01:00[Europe/Berlin].
            if (in.take('[')) {
                while (!in.atEnd() && !in.take(']')) {
                    in.at++;
                }
            }
        }
        return true;
    }
}

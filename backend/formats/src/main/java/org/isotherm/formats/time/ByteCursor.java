package org.isotherm.formats.time;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** A position in the bytes of a cell. */
final class ByteCursor {
    private byte[] bytes = new byte[0];
    private int end;
    int at;

    /** How many digits the last {@link #number()} had. */
    int digits;

    void reset(byte[] buffer, int from, int to) {
        bytes = buffer;
        at = from;
        end = to;
    }

    boolean atEnd() {
        return at >= end;
    }

    /** The byte so far ahead, or -1 past the end. */
    int peek(int ahead) {
        return at + ahead < end ? bytes[at + ahead] & 0xff : -1;
    }

    boolean isDigit(int ahead) {
        int c = peek(ahead);
        return c >= '0' && c <= '9';
    }

    boolean atLetter() {
        int c = peek(0);
        return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
    }

    boolean take(char c) {
        boolean there = peek(0) == c;
        at += there ? 1 : 0;
        return there;
    }

    void skip(String any) {
        while (at < end && any.indexOf(bytes[at]) >= 0) {
            at++;
        }
    }

    int countDigits() {
        int count = 0;
        while (isDigit(count)) {
            count++;
        }
        return count;
    }

    /** Takes up to so many digits; -1 if there is none. */
    int number(int most) {
        int value = 0;
        int start = at;
        while (at - start < most && isDigit(0)) {
            value = 10 * value + bytes[at++] - '0';
        }
        digits = at - start;
        return digits == 0 ? -1 : value;
    }

    int number() {
        return number(9);
    }

    /** Takes a run of letters, in lower case. */
    String word() {
        int start = at;
        while (atLetter()) {
            at++;
        }
        return new String(bytes, start, at - start, StandardCharsets.UTF_8).toLowerCase(Locale.ROOT);
    }
}

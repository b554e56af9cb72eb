package org.isotherm.server.web;

import java.util.regex.Pattern;

/** Makes users' text fit where only one line may stand, such as a mail's subject. */
public final class PlainText {
    /** White space, control characters, and the marks that would reverse the text after them. */
    private static final Pattern GAPS = Pattern.compile("[ \\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

    private PlainText() {}

    /** One line of at most so many {@code char}s, which ends in an ellipsis if it was cut. */
    public static String line(String text, int most) {
        String line = GAPS.matcher(text).replaceAll(" ").strip();
        if (line.length() <= most) {
            return line;
        }
        return line.substring(0, Character.isHighSurrogate(line.charAt(most - 2)) ? most - 2 : most - 1) + "…";
    }
}

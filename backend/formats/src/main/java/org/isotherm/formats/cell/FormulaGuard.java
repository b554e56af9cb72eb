package org.isotherm.formats.cell;

import java.util.regex.Pattern;

/** The leading apostrophe that keeps a spreadsheet from running text as a formula. */
public final class FormulaGuard {
    // Text that already looks guarded is guarded again, so that taking one apostrophe off always restores it.
    private static final Pattern FORMULA = Pattern.compile("'*+(?:[\\t\\r\\n]|\\s*+[=+\\-@＝＋－＠])");

    private FormulaGuard() {}

    public static String add(String text) {
        return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    }

    public static String remove(String text) {
        return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
    }
}

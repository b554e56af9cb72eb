package org.isotherm.formats.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** How loggers, programs and spreadsheets write "no value". */
public final class MissingWords {
    private static final Set<String> WORDS = Set.of(
            ("nan -nan +nan nan(ind) -nan(ind) na n/a n.a. <na> nat null (null) none nil missing \\n ? . - -- --- ---- – — "
                            + "inf +inf -inf infinity +infinity -infinity ∞ +∞ -∞ #n/a #na #nv #div/0! #value! #wert! #num! "
                            + "#zahl! #ref! #bezug! #name? #null! unavailable")
                    .split(" ", -1));

    /** The C library of older Windows versions. */
    private static final Pattern WINDOWS = Pattern.compile("[+-]?1[.,]#(inf|ind|qnan|snan)0*");

    private MissingWords() {}

    public static boolean contains(String text) {
        String lower = text.toLowerCase(Locale.ROOT).replace('−', '-');
        return lower.isEmpty()
                || WORDS.contains(lower)
                || (lower.indexOf('#') > 0 && WINDOWS.matcher(lower).matches());
    }
}

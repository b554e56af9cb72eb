package org.isotherm.formats.head;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises physical units. */
public final class Units {
    private static final int LONGEST = 24;
    private static final String SYMBOL =
            "(?:[kMGhcdmµμun]?(?:m|s|g|N|Nm|Pa|V|A|W|Hz|bar|rad|gon|l|L|ε|Ω|[oO]hm|[sS]train)|[°º] ?[CFK]?|℃"
                    + "|(?i:deg(?:ree)?s?[ _]?[cfkt]?|grad ?c?|celsius|kelvin|micro ?strain|volts?|sec|seconds?|meters?|percent|% ?rh|r\\.?h\\.?"
                    + "|kn|ppm|lux|psi|rpm|db|counts?|arcsec|mph|knots?|kts|nmi|kips?|ksi|lbf|mils?|inch|[uµ]e)|C|K|F|%|‰|h|min|t|in|ft)(?:\\^?-?[23²³])?";
    private static final Pattern UNIT = Pattern.compile("(?:1/)?" + SYMBOL + "(?:[/*·]" + SYMBOL + ")*");
    private static final Pattern BRACKETED = Pattern.compile("\\[(.*)]|\\((.*)\\)");
    private static final Pattern IN_BRACKETS = Pattern.compile("\\[([^\\[\\]]{1,24})]|\\(([^()]{1,24})\\)");
    private static final Pattern AFTER_NAME = Pattern.compile("(?:, | in | / )([^ (]{1,24})(?: ?\\(.*)?$");

    /** What a logger did to get each value, which some write below the units. */
    private static final Pattern PROCESSING = Pattern.compile("(?i)smp|avg|std|tot|wvc|min|max|mean|-+");

    private Units() {}

    /** Whether they differ only in spelling, as °C and Deg C do, or µm and um. */
    public static boolean same(String one, String other) {
        return one.equals(other) || plain(one).equals(plain(other));
    }

    private static String plain(String unit) {
        return Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("deg|[°^\\s]", "")
                .replace('μ', 'u');
    }

    /** Whether the cell would be at home in a row of units rather than of names. */
    static boolean looksLikeOne(String cell) {
        return isBracketed(cell)
                || (cell.length() <= LONGEST
                        && (UNIT.matcher(cell).matches()
                                || PROCESSING.matcher(cell).matches()));
    }

    static boolean isBracketed(String cell) {
        return BRACKETED.matcher(cell).matches();
    }

    /** A cell of the row of units, without brackets; null if it says that there is none. */
    public static @Nullable String bare(String cell) {
        Matcher bracketed = BRACKETED.matcher(cell);
        String unit = bracketed.matches() ? cell.substring(1, cell.length() - 1).strip() : cell;
        return unit.matches("-*") ? null : unit.replace('\0', ' ');
    }

    /** As in "Force [kN]", "Air (°C)" or "Temp, °C". Only square brackets are trusted with a unit that is not known. */
    public static @Nullable String inName(String name) {
        Matcher brackets = IN_BRACKETS.matcher(name);
        while (brackets.find()) {
            String unit = bare(brackets.group());
            if (unit != null
                    && (brackets.group(1) != null
                            ? !unit.matches("\\d+")
                            : UNIT.matcher(unit).matches())) {
                return unit;
            }
        }
        Matcher after = AFTER_NAME.matcher(name);
        return after.find() && UNIT.matcher(after.group(1)).matches() ? after.group(1) : null;
    }
}

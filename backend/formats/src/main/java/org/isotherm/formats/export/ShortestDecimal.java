package org.isotherm.formats.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The shortest decimal that reads back as a given double. Before Java 19, {@code Double.toString} may be longer. */
final class ShortestDecimal {
    private static final int SAFE_DIGITS = 15;

    private ShortestDecimal() {}

    static void append(StringBuilder out, double value) {
        String text = Double.toString(value);
        // Decimals of up to 15 digits are distinct as doubles, so such a text has no shorter equal.
        if (text.length() > SAFE_DIGITS + 1) {
            BigDecimal decimal = new BigDecimal(text).stripTrailingZeros();
            for (int digits = SAFE_DIGITS; digits < decimal.precision(); digits++) {
                BigDecimal shorter = decimal.round(new MathContext(digits, RoundingMode.HALF_EVEN));
                if (shorter.doubleValue() == value) {
                    text = shorter.stripTrailingZeros().toString();
                    break;
                }
            }
        }
        out.append(text, 0, text.endsWith(".0") ? text.length() - 2 : text.length());
    }
}

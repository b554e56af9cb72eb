package org.isotherm.core.report;

import java.math.BigDecimal;
import java.math.MathContext;
import org.isotherm.core.Internal;

/** Numbers as warnings and verdicts write them. */
@Internal
public final class Wording {
    private Wording() {}

    /** A share in percent, to two digits. */
    public static String percent(double share) {
        return number(100 * share, 2) + "%";
    }

    /** To three digits. */
    public static String number(double value) {
        return number(value, 3);
    }

    public static String number(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}

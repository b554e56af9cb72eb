package org.isotherm.formats.head;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell that holds a number and a word behind it, such as "10.5 °C". */
public record Quantity(String number, String unit, boolean spaced) {
    private static final int LONGEST = 40;
    private static final Pattern WRITTEN =
            Pattern.compile("([+−-]?(?:\\d++(?:[.,'\\h]\\d++)*+|[.,]\\d++)(?:[eE][+-]?\\d++)?+)(\\h*+)"
                    + "((?![AaPp]\\.?[Mm]\\.?$)[\\p{L}°%‰℃℉](?:[\\p{L}°%/²³·*^.-]|(?<=°) ){0,11}[23]?)");

    /** Null for any other cell. */
    public static @Nullable Quantity of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        Matcher parts = WRITTEN.matcher(cell);
        return parts.matches()
                ? new Quantity(parts.group(1), parts.group(3), !parts.group(2).isEmpty())
                : null;
    }

    public boolean hasDecimals() {
        return number.indexOf('.') >= 0 || number.indexOf(',') >= 0;
    }

    /** Whether it is a measurement by its look alone, unlike the label "10cm" or the address "12 North". */
    public boolean isEvident() {
        return Units.looksLikeOne(unit) && (spaced || hasDecimals() || !Character.isLetter(unit.charAt(0)));
    }
}

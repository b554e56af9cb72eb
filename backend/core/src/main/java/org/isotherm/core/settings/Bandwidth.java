package org.isotherm.core.settings;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * The standard deviation of a Gaussian kernel, in the unit of the first confounder. In JSON it is a number or
 * {@code "infinite"}, which weighs all rows alike.
 */
public record Bandwidth(double value) implements Serializable {
    public static final Bandwidth INFINITE = new Bandwidth(Double.POSITIVE_INFINITY);

    private static final String INFINITE_TEXT = "infinite";

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Bandwidth fromJson(Object json) {
        if (json instanceof Number number) {
            return new Bandwidth(number.doubleValue());
        }
        if (INFINITE_TEXT.equals(json)) {
            return INFINITE;
        }
        throw new IllegalArgumentException("A bandwidth is a number or \"infinite\", not " + json + ".");
    }

    @JsonValue
    Object toJson() {
        return value == Double.POSITIVE_INFINITY ? INFINITE_TEXT : value;
    }

    /** The bandwidths with these values. */
    public static List<Bandwidth> listOf(double... values) {
        return Arrays.stream(values).mapToObj(Bandwidth::new).toList();
    }
}

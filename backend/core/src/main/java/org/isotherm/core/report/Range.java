package org.isotherm.core.report;

import java.io.Serializable;

/** A stretch of a confounder's values, with both ends included. */
public record Range(double min, double max) implements Serializable {
    public boolean contains(double value) {
        return value >= min && value <= max;
    }

    public double width() {
        return max - min;
    }
}

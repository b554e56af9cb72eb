package org.isotherm.core.terms;

import java.io.Serializable;
import java.util.List;
import org.isotherm.core.Supported;
import org.jspecify.annotations.Nullable;

/**
 * What {@link TermColumns} remembers from row to row.
 *
 * @param time that of the last row, in microseconds
 * @param averages each input's moving averages, in its unit
 * @param readings each input's last plausible value, or null before the first
 */
@Supported
public record TermState(long time, List<Double> averages, List<@Nullable Reading> readings) implements Serializable {
    /** A value and its time. */
    public record Reading(long time, double value) implements Serializable {}
}

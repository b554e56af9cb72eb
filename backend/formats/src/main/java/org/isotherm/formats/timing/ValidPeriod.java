package org.isotherm.formats.timing;

import java.time.ZoneId;
import org.isotherm.formats.ReadOptions;
import org.isotherm.formats.finding.Refusal;
import org.isotherm.formats.finding.Words;
import org.isotherm.formats.time.Start;
import org.jspecify.annotations.Nullable;

/** The options {@code validFrom} and {@code validTo}, in microseconds since 1970. */
public record ValidPeriod(long from, long to) {
    /** A bound without an offset is in the zone of the table's times. */
    public static ValidPeriod of(ReadOptions options, @Nullable TimePlan time) {
        return in(options, time == null ? null : time.zone());
    }

    /** The zone is null for a table without times. */
    public static ValidPeriod in(ReadOptions options, @Nullable ZoneId zone) {
        ValidPeriod period = new ValidPeriod(
                bound("validFrom", options.validFrom(), zone, Long.MIN_VALUE),
                bound("validTo", options.validTo(), zone, Long.MAX_VALUE));
        if (period.from >= period.to) {
            throw new Refusal("The option validTo must be later than validFrom.", "validTo");
        }
        return period;
    }

    private static long bound(String option, @Nullable String value, @Nullable ZoneId zone, long open) {
        if (value == null || zone == null) {
            return open;
        }
        try {
            // An unescaped + in a query arrives as a space.
            return Start.of(value.replaceFirst("(T[\\d:.]+) (?=\\d)", "$1+"), null)
                    .toUtc(zone);
        } catch (Refusal e) {
            throw new Refusal(
                    "The option " + option + " cannot be " + Words.quote(value) + ". Give a date such as 2024-05-17.",
                    option);
        }
    }

    public boolean covers(long time) {
        return time >= from && time < to;
    }
}

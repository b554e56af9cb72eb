package org.isotherm.core.request;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import org.isotherm.core.rows.UnusableInputException;

/** Reads a request's times, and turns them into the microseconds since 1970 that rows carry. */
public final class IsoTimes {
    private static final Instant FIRST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

    private IsoTimes() {}

    /**
     * Reads ISO 8601 with a zone, also as scripts write it: with a space for the T, or +0100 for +01:00. A space before
     * the offset is a + that a query has not escaped.
     *
     * @throws DateTimeParseException for anything else
     */
    public static Instant parse(String text) {
        try {
            return OffsetDateTime.parse(text).toInstant();
        } catch (DateTimeParseException notPlain) {
            return OffsetDateTime.parse(text.replaceFirst("^(\\d{4}-\\d\\d-\\d\\d) ", "$1T")
                            .replaceFirst(" (?=\\d\\d(?::?\\d\\d)?$)", "+")
                            .replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
                    .toInstant();
        }
    }

    public static long micros(Instant time) {
        if (time.isBefore(FIRST) || time.isAfter(LAST)) {
            throw new UnusableInputException("The time " + time + " lies outside the years 1 to 9999.");
        }
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000;
    }
}

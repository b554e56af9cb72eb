package org.isotherm.server.web;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.isotherm.core.request.IsoTimes;
import org.isotherm.core.rows.UnusableInputException;

/** Reads the API's times, and turns them into the microseconds since 1970 that rows carry. */
public final class Times {
    private Times() {}

    /** See {@link IsoTimes#parse}. */
    public static Instant parse(String text) {
        return IsoTimes.parse(text);
    }

    public static long micros(Instant time) {
        try {
            return IsoTimes.micros(time);
        } catch (UnusableInputException outside) {
            throw ApiException.unusable(String.valueOf(outside.getMessage()));
        }
    }

    /** The present, as exactly as PostgreSQL keeps it, so that a stored time reads back the same. */
    public static Instant now() {
        return Instant.now().truncatedTo(ChronoUnit.MICROS);
    }
}

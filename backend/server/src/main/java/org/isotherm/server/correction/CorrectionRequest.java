package org.isotherm.server.correction;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Ids;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;

/** The body that makes a correction. */
@Schema(requiredProperties = {"channel", "action", "from"})
record CorrectionRequest(
        @Nullable String channel,
        @Nullable CorrectionAction action,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Double value,
        @Nullable String comment) {

    private static final int LONGEST_COMMENT = 4000;

    /** Added to the largest double, this is lost in rounding. So no corrected value is infinite. */
    private static final double LARGEST_VALUE = 1e100;

    /** The correction that it asks for, with times cut to the microseconds that rows have, or a 422. */
    CorrectionEntry checked(String author) {
        if (channel == null || action == null || from == null) {
            throw ApiException.unusable("A correction needs a 'channel', an 'action' (invalid, offset or replace)"
                    + " and the time 'from' which it holds.");
        }
        Instant start = Micros.instant(Times.micros(from));
        Instant end = to == null ? null : Micros.instant(Times.micros(to));
        if (end != null && end.isBefore(start)) {
            throw ApiException.unusable("'from' (" + from + ") lies after 'to' (" + to + ").");
        }
        if (start.equals(end)) {
            throw ApiException.unusable("The period is empty: it includes 'from' but not 'to', and both are " + start
                    + ". For one row, end it just after that row's time.");
        }
        checkValue();
        String text = comment == null ? "" : comment.strip();
        if (text.length() > LONGEST_COMMENT) {
            throw ApiException.unusable("'comment' may have up to " + LONGEST_COMMENT + " characters.");
        }
        return new CorrectionEntry(
                Ids.next(), channel, action, start, end, value, text, author, Times.now(), null, null);
    }

    private void checkValue() {
        if (action == CorrectionAction.INVALID) {
            if (value != null) {
                throw ApiException.unusable("The action 'invalid' takes no 'value'.");
            }
        } else if (value == null || !(Math.abs(value) <= LARGEST_VALUE)) {
            throw ApiException.unusable("'value' must be a finite number, between -1e100 and 1e100.");
        } else if (action == CorrectionAction.OFFSET && value == 0) {
            throw ApiException.unusable("An offset of 0 corrects nothing.");
        }
    }
}

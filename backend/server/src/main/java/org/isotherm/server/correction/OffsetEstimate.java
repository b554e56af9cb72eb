package org.isotherm.server.correction;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.isotherm.core.offset.SensorOffset;
import org.isotherm.core.offset.SensorOffset.OffsetSide;
import org.isotherm.core.report.Warning;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.jspecify.annotations.Nullable;

/**
 * A {@link SensorOffset} as the API answers it.
 *
 * @param correction the body that saves it, with the offset rounded to a hundredth of its standard error or finer
 */
record OffsetEstimate(
        double offset,
        double standardError,
        OffsetSide before,
        OffsetSide after,
        double exceedingCorrected,
        @Nullable Instant likelierTime,
        List<Warning> warnings,
        CorrectionRequest correction) {

    /** A share of rows above the limit that the weather does not bring about. */
    private static final double MANY = 0.2;

    static OffsetEstimate of(SensorOffset found, String channel, Instant time, String model) {
        double rounded = BigDecimal.valueOf(found.offset())
                .setScale(2 - (int) Math.floor(Math.log10(found.standardError())), RoundingMode.HALF_EVEN)
                .doubleValue();
        String comment = "Sensor replaced. The offset was estimated with " + model + ".";
        return new OffsetEstimate(
                found.offset(),
                found.standardError(),
                found.before(),
                found.after(),
                found.exceedingCorrected(),
                found.likelierTime(),
                warnings(found),
                new CorrectionRequest(channel, CorrectionAction.OFFSET, time, null, rounded, comment));
    }

    private static List<Warning> warnings(SensorOffset found) {
        List<Warning> warnings = new ArrayList<>();
        if (Math.abs(found.offset()) < 2 * found.standardError()) {
            warnings.add(new Warning(
                    "no-step",
                    "The offset is within two standard errors of zero, so there may be nothing to correct."));
        }
        if (found.exceedingCorrected() > found.before().exceeding() + MANY) {
            warnings.add(new Warning(
                    "unexplained",
                    "Even with the offset, many later rows lie above the limit. More than this channel's zero has"
                            + " changed, which may be damage, and the estimate is then wrong too."));
        }
        if (found.before().exceeding() > MANY) {
            warnings.add(new Warning(
                    "unhealthy-before",
                    "Many earlier rows lie above the limit already. Check the time. If the old sensor was failing,"
                            + " mark that period invalid first."));
        }
        return warnings;
    }
}

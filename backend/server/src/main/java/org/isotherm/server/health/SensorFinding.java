package org.isotherm.server.health;

import java.time.Instant;
import java.util.Locale;
import org.isotherm.core.alarm.SensorFault;
import org.isotherm.core.health.SensorFindings.Finding;
import org.isotherm.core.rows.Micros;
import org.isotherm.server.series.Correction.CorrectionAction;
import org.jspecify.annotations.Nullable;

/**
 * A sensor fault in a dataset.
 *
 * @param channel null for a wrong clock
 * @param from the time of its first row
 * @param to that of its last
 * @param correction a body for {@code POST /datasets/{id}/corrections}; null for a wrong clock, which needs one for each channel
 */
record SensorFinding(
        @Nullable String channel,
        SensorFault fault,
        Instant from,
        Instant to,
        long rows,
        String message,
        @Nullable ProposedCorrection correction) {

    /** Its {@code to} is not included, so it lies a microsecond after the last row. */
    record ProposedCorrection(String channel, CorrectionAction action, Instant from, Instant to, String comment) {}

    static SensorFinding of(Finding finding) {
        String channel = finding.channel();
        String message = message(finding);
        Instant from = Micros.instant(finding.first());
        return new SensorFinding(
                channel,
                finding.fault(),
                from,
                Micros.instant(finding.last()),
                finding.rows(),
                message,
                channel == null
                        ? null
                        : new ProposedCorrection(
                                channel, CorrectionAction.INVALID, from, Micros.instant(finding.last() + 1), message));
    }

    private static String message(Finding finding) {
        String rows = String.format(Locale.ROOT, "%,d", finding.rows());
        String value = Double.toString(finding.value()).replaceFirst("\\.0$", "");
        return switch (finding.fault()) {
            case MISSING -> "No value in " + rows + " rows, for much longer than usual.";
            case STUCK -> "The value " + value + " repeats " + rows + " times, for much longer than usual.";
            case SPIKE -> "One value jumps to " + value + ", and the next comes straight back.";
            case RANGE ->
                finding.rows() == 1
                        ? "The value " + value + " is impossibly far out."
                        : rows + " values are impossibly far out. The first is " + value + ".";
            case CLOCK ->
                (finding.rows() == 1 ? "This row is" : rows + " rows are") + " dated a year or more from the others.";
        };
    }
}

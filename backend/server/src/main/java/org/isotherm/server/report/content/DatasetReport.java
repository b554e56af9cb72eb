package org.isotherm.server.report.content;

import java.util.List;
import org.isotherm.server.correction.CorrectionEntry;

/**
 * The measurements of one dataset in the period.
 *
 * @param sensors those that a model or a limit reads, and any other that has a value in the period
 * @param corrections the latest of those in force that touch the period
 * @param correctionCount how many there are in all
 */
public record DatasetReport(
        String name, boolean simulated, List<Availability> sensors, List<Corrected> corrections, int correctionCount) {

    public record Corrected(Sensor sensor, CorrectionEntry entry) {}
}

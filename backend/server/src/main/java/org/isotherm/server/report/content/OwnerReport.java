package org.isotherm.server.report.content;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.isotherm.server.monitor.MonitorHistory.AlarmCount;

/**
 * What happened to a structure in a period. Channels go by their labels throughout.
 *
 * @param monitors the one in the worst condition first
 * @param datasets those that the monitors watch
 * @param alarms the weightiest, in the order of their starts; the monitors count them all
 */
public record OwnerReport(
        String structure,
        String owner,
        String description,
        ReportPeriod period,
        List<MonitorReport> monitors,
        List<DatasetReport> datasets,
        List<AlarmReport> alarms) {

    /** That of the worst monitor at the period's end. Without a monitor nothing is known. */
    public Condition condition() {
        return monitors.stream()
                .map(MonitorReport::condition)
                .min(Comparator.naturalOrder())
                .orElse(Condition.UNKNOWN);
    }

    public long judged() {
        return monitors.stream().mapToLong(MonitorReport::judged).sum();
    }

    public Stream<AlarmCount> alarmCounts() {
        return monitors.stream().flatMap(monitor -> monitor.alarms().stream());
    }
}

package org.isotherm.server.report.content;

import java.time.Instant;
import java.util.List;
import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Reference;
import org.isotherm.core.report.Verdict;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.monitor.MonitorHistory.AlarmCount;
import org.isotherm.server.monitor.MonitorHistory.Interval;
import org.isotherm.server.monitor.MonitorHistory.Intervention;

/**
 * One monitor in the period.
 *
 * @param concerns at the period's end, the gravest first
 * @param flagged how many of the judged readings exceeded the chart's limit
 * @param models in the order of their use
 */
public record MonitorReport(
        String name,
        List<Concern> concerns,
        long flagged,
        ControlChart chart,
        List<OutputReport> outputs,
        List<AlarmCount> alarms,
        List<Intervention> interventions,
        List<ModelUse> models) {

    /**
     * The statistic of each judged reading, with its limit.
     *
     * @param drift as a multiple of what is allowed; empty unless the chart is adaptive
     * @param inAlarm when a structural alarm was open
     */
    public record ControlChart(Curve statistic, Curve limit, Curve drift, List<Interval> inAlarm) {}

    /** A version of a model with the settings that it was watched with, in a part of the period. */
    public record ModelUse(
            String name,
            int version,
            Instant from,
            Instant to,
            Reference reference,
            List<Sensor> influences,
            ChartSettings.Type chart,
            Rule rule,
            double falseAlarmRate,
            Verdict.Level verdict,
            List<String> reasons) {}

    public Condition condition() {
        return concerns.isEmpty() ? Condition.NORMAL : concerns.get(0).kind().condition();
    }

    /** How many readings reached the control chart. */
    public long judged() {
        return chart.statistic.count();
    }
}

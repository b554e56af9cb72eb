package org.isotherm.server.monitor;

import org.isotherm.core.alarm.Rule;
import org.isotherm.core.report.Verdict;
import org.isotherm.server.access.Caller;
import org.isotherm.server.scoring.ChartChoice;
import org.isotherm.server.scoring.RuleRequest;
import org.springframework.stereotype.Service;

/** Lets another feature start a monitor. */
@Service
public class MonitorStarter {
    private final Monitors monitors;

    MonitorStarter(Monitors monitors) {
        this.monitors = monitors;
    }

    /** Watches a dataset with a verdict's chart and rule, and returns the monitor's id. It never turns stale. */
    public String start(String name, String model, String dataset, Verdict verdict, Caller caller) {
        Rule rule = verdict.rule();
        MonitorRequest request = new MonitorRequest(
                name,
                model,
                dataset,
                ChartChoice.of(verdict.chart()),
                new RuleRequest(
                        rule.exceed(), rule.of(), rule.quiet(), rule.lasting(), rule.quietFor(), rule.closeBelow()),
                null,
                null,
                null);
        return monitors.create(caller.scope(), request, caller);
    }
}

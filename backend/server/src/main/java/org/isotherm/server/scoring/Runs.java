package org.isotherm.server.scoring;

import org.isotherm.core.alarm.Rule;
import org.isotherm.core.model.Model;
import org.isotherm.core.settings.ChartSettings;
import org.isotherm.server.access.Caller;
import org.isotherm.server.access.Scope;
import org.isotherm.server.audit.AuditLog;
import org.isotherm.server.series.SeriesStore;
import org.isotherm.server.web.ApiException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** Makes, opens and deletes runs. */
@Service
public class Runs {
    private final RunRepository records;
    private final SeriesStore store;
    private final AuditLog audit;

    Runs(RunRepository records, SeriesStore store, AuditLog audit) {
        this.records = records;
        this.store = store;
        this.audit = audit;
    }

    /** Begins a run of rows with times. It takes explained scores. */
    public RunDraft draft(Model model, ChartSettings chart, Rule rule) {
        return draft(model, true, new RunOptions(false, true, chart, rule));
    }

    RunDraft draft(Model model, boolean timed, RunOptions options) {
        return new RunDraft(model, timed, options, store, records);
    }

    RunRecord get(Scope scope, String id) {
        return records.findById(id).filter(run -> scope.covers(run.structure())).orElseThrow(() -> unknown(id));
    }

    RunRows open(Scope scope, String id) {
        RunRecord record = get(scope, id);
        return new RunRows(record.view(), store.snapshot(record.series()));
    }

    @Transactional
    void delete(String id, Caller caller) {
        RunRecord record = records.findLockedById(id)
                .filter(run -> caller.scope().covers(run.structure()))
                .orElseThrow(() -> unknown(id));
        records.delete(record);
        store.delete(record.series());
        audit.record(
                caller,
                "run.delete",
                id,
                record.view().datasetName() + " with " + record.view().modelVersion());
    }

    private static ApiException unknown(String id) {
        return ApiException.notFound("There is no run '" + id + "'.");
    }
}

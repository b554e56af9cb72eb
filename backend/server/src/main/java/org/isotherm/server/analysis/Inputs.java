package org.isotherm.server.analysis;

import org.isotherm.core.analysis.Period;
import org.isotherm.server.access.Scope;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.memory.Work;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.ReferencePeriods;
import org.isotherm.server.model.StoredModel;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the models and rows that requests name. Every fault is a 422. */
@Component
class Inputs {
    private final Models models;
    private final Datasets datasets;
    private final ReferencePeriods references;

    Inputs(Models models, Datasets datasets, ReferencePeriods references) {
        this.models = models;
        this.datasets = datasets;
        this.references = references;
    }

    static Period periodOf(SelectedRows rows) {
        return new Period(rows.snapshot(), rows.ranges());
    }

    /** The structure that a request concerns: that of its rows, or else that of its model. */
    Scope narrow(Scope scope, AnalysisRequest request) {
        return models.narrow(datasets.narrow(scope, request.data()), request.model());
    }

    /** Reserves the memory of the job that this request has started. */
    void reserveFor(Scope scope, AnalysisRequest request) {
        StoredModel model = request.model() == null ? null : model(scope, request.model());
        Work.reserveUpTo(AnalysisMemory.ofJob(
                model, model == null ? rows(scope, request.data()) : rows(scope, model, request.data())));
    }

    StoredModel model(Scope scope, @Nullable String ref) {
        return models.require(scope, ref);
    }

    SelectedRows rows(Scope scope, @Nullable DataSelection data) {
        return datasets.select(scope, data);
    }

    /** The chosen rows, which must have the model's channels; the model's reference rows if none are chosen. */
    SelectedRows rows(Scope scope, StoredModel model, @Nullable DataSelection data) {
        if (data == null) {
            return reference(model);
        }
        SelectedRows rows = datasets.select(scope, data);
        periodOf(rows).requireChannels(model.model().settings());
        model.requireUnits(rows.dataset());
        return rows;
    }

    /** The rows that a model was fitted on, whatever has been appended to their dataset since. */
    SelectedRows reference(StoredModel model) {
        return references.rows(model);
    }
}

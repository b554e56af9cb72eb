package org.isotherm.server.analysis;

import java.time.Instant;
import org.isotherm.core.analysis.Period;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.Datasets;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.Models;
import org.isotherm.server.model.Provenance;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;
import org.isotherm.server.web.Times;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Finds the models and rows that requests name. Every fault is a 422. */
@Component
class Inputs {
    private final Models models;
    private final Datasets datasets;

    Inputs(Models models, Datasets datasets) {
        this.models = models;
        this.datasets = datasets;
    }

    static Period periodOf(SelectedRows rows) {
        return new Period(rows.snapshot(), rows.ranges());
    }

    StoredModel model(@Nullable String ref) {
        return models.require(ref);
    }

    SelectedRows rows(@Nullable DataSelection data) {
        return datasets.select(data);
    }

    /** The chosen rows, which must have the model's channels; the model's reference rows if none are chosen. */
    SelectedRows rows(StoredModel model, @Nullable DataSelection data) {
        if (data == null) {
            return reference(model);
        }
        SelectedRows rows = datasets.select(data);
        periodOf(rows).requireChannels(model.model().settings());
        for (String channel : model.model().channels()) {
            String known = model.units().get(channel);
            String unit = rows.dataset().channel(channel).unit();
            if (known != null && unit != null && !known.equals(unit)) {
                throw ApiException.unusable("The model knows '%s' in %s, but dataset '%s' has it in %s."
                        .formatted(channel, known, rows.dataset().name(), unit));
            }
        }
        return rows;
    }

    /** The rows that a model was fitted on, whatever has been appended to their dataset since. */
    SelectedRows reference(StoredModel model) {
        Provenance provenance = model.provenance();
        if (provenance == null || datasets.find(provenance.dataset().id()).isEmpty()) {
            throw ApiException.unusable("This needs the rows that " + model.ref()
                    + " was fitted on, and their dataset is not on this server. Upload them, and fit again.");
        }
        SelectedRows all =
                datasets.select(DataSelection.all(provenance.dataset().id()));
        RowRanges ranges = new RowRanges(provenance.rows());
        Instant end = model.model().description().reference().end();
        long endRow = ranges.ranges().isEmpty()
                ? 0
                : ranges.ranges().get(ranges.ranges().size() - 1).to();
        if (endRow == 0
                || endRow > all.snapshot().rows()
                || (end != null && all.snapshot().firstRowAtOrAfter(Times.micros(end)) >= endRow)) {
            throw ApiException.unusable(
                    "Rows have been inserted into dataset '" + all.dataset().name()
                            + "' before the end of the reference period of " + model.ref() + ". Fit it again.");
        }
        provenance.requireSameCorrections(model, all);
        return new SelectedRows(all.dataset(), all.snapshot(), ranges);
    }
}

package org.isotherm.server.scoring;

import java.util.List;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.model.Provenance;
import org.isotherm.server.model.StoredModel;
import org.isotherm.server.web.ApiException;

/** Finds a model's reference rows again, which leave-one-out scores need. */
final class LeaveOneOut {
    private LeaveOneOut() {}

    /** The reference rows within this dataset; none if the model was fitted on other data. */
    static RowRanges referenceRows(StoredModel model, SelectedRows rows) {
        Provenance provenance = model.provenance();
        boolean same = provenance != null
                && (provenance.dataset().id().equals(rows.dataset().id())
                        || provenance
                                .dataset()
                                .checksum()
                                .equals(rows.snapshot().checksum()));
        return new RowRanges(provenance != null && same ? provenance.rows() : List.of());
    }

    static RowRanges requireReferenceRows(StoredModel model, SelectedRows rows) {
        RowRanges reference = referenceRows(model, rows);
        Provenance provenance = model.provenance();
        if (provenance == null || reference.count() == 0) {
            throw ApiException.unusable("'leaveOneOut' needs the rows that " + model.ref()
                    + " was fitted on, and it was not fitted on dataset '"
                    + rows.dataset().name() + "'.");
        }
        provenance.requireSameCorrections(model, rows);
        return reference;
    }
}

package org.isotherm.server.model;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.isotherm.core.model.Model;
import org.isotherm.server.dataset.DataSelection;
import org.isotherm.server.dataset.SelectedRows;
import org.isotherm.server.series.Correction;

/**
 * Rows that went into the copy that a model was fitted on.
 *
 * @param data their periods, by time
 * @param corrections those that the copy has taken in
 */
@Schema(name = "ReferenceSource")
public record Source(Provenance.SourceDataset dataset, DataSelection data, List<Correction> corrections) {

    public static Source of(Model model, SelectedRows rows, DataSelection data) {
        return new Source(
                Models.describe(rows), data, Provenance.correctionsSeen(model, rows.snapshot(), rows.ranges()));
    }
}

package org.isotherm.server.model;

import java.time.Instant;
import java.util.List;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.dataset.DataSelection;

/**
 * Who fitted a model, when, and from what. It travels with an exported model.
 *
 * @param software the version of Isotherm
 * @param data the reference period as it was asked for
 * @param rows the rows of the dataset that this came to
 */
public record Provenance(
        String createdBy,
        Instant createdAt,
        String software,
        SourceDataset dataset,
        DataSelection data,
        List<RowRanges.Range> rows) {

    /** The dataset as it was at the time of the fit. */
    public record SourceDataset(String id, String name, long rows, String checksum, boolean simulated) {}
}

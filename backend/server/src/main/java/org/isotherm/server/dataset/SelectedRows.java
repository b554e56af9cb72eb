package org.isotherm.server.dataset;

import org.isotherm.core.rows.RowRanges;
import org.isotherm.server.series.Snapshot;

/** What a {@link DataSelection} comes to: at least one row. The ranges count the rows of this snapshot. */
public record SelectedRows(Dataset dataset, Snapshot snapshot, RowRanges ranges) {}

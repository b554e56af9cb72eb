package org.isotherm.server.dataset;

import org.isotherm.server.access.Caller;
import org.isotherm.server.intake.IncomingRows;
import org.isotherm.server.intake.RowBatch;

/**
 * Rows that have been read for a dataset, and wait to be appended.
 *
 * @param batch the rows in time order
 * @param audited whether adding rows is a user's own action; replacing values always is
 */
public record Arrival(IncomingRows rows, RowBatch batch, AppendOptions options, Caller caller, boolean audited) {}

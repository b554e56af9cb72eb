/**
 * Continuous monitoring: observations are scored as they arrive, and alarms are raised as episodes.
 *
 * <p>Scores and episodes depend on the rows, the {@code Setup}s, the {@code Pause}s and the {@code AcceptedLevel}s alone,
 * never on the order or the batches in which rows came. {@code Intake} keeps that true by running the chart again from a
 * checkpoint before the earliest row that changed. Locks are taken in one order: the dataset, then the monitor, then its
 * scores.
 */
@NullMarked
package org.isotherm.server.monitor;

import org.jspecify.annotations.NullMarked;

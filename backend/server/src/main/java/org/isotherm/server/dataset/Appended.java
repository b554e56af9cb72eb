package org.isotherm.server.dataset;

import java.util.List;
import org.isotherm.formats.ReadWarning;

/**
 * The outcome of an append.
 *
 * @param added rows that were new, or filled missing values of a stored row
 * @param duplicates rows that were there already
 */
public record Appended(long added, long duplicates, List<ReadWarning> warnings) {}

package org.isotherm.core.analysis;

import java.time.Instant;

/**
 * The result of an analysis that is kept with its model.
 *
 * @param computedBy who asked for it
 * @param settings the options as they were given, with null for a default
 */
public record Finding<S, R>(Instant computedAt, String computedBy, S settings, R result) {}

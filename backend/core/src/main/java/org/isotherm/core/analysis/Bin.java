package org.isotherm.core.analysis;

/** A stretch of a confounder's values. The first and last bin of a result also hold whatever lies beyond them. */
public record Bin(double from, double to) {}

package org.isotherm.server.structure;

import org.jspecify.annotations.Nullable;

/** Published in the transaction that has moved monitors into a structure, or out of any. */
public record MonitorsMoved(@Nullable String structure) {}

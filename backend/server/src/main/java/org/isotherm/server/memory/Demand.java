package org.isotherm.server.memory;

import org.isotherm.server.memory.Claim.Kind;

/**
 * The wish to raise a claim to so many bytes.
 *
 * @param modelBytes the cached models that its work is using
 * @param mostFiles if it reads a large file, how many may be read at once; else 0
 */
record Demand(Claim claim, Kind kind, long bytes, long modelBytes, int mostFiles) {}

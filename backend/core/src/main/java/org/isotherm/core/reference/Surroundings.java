package org.isotherm.core.reference;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a part of a table must know of the other rows, so that it can be read without them.
 *
 * @param lags the state after the rows before it; null where there are none, or nothing is lagged
 * @param before the ends of the chosen rows before it, which only matter where gaps are filled
 * @param after those of the chosen rows after it
 */
public record Surroundings(Lags.@Nullable State lags, OutputEnds before, OutputEnds after) implements Serializable {}

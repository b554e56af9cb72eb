package org.isotherm.server.series;

import java.util.UUID;

/** Consecutive rows that have a stored summary. A row's key is its time, or its number in a series without times. */
sealed interface Stretch permits Chunk, Span {
    /** Stands for the content: other rows have another id. */
    UUID id();

    long firstRow();

    long endRow();

    long firstKey();

    long lastKey();

    /** How many columns it stores; columns added to the series later are missing throughout. */
    int width();

    /** The cells of its coarsest summary are 2 to this power wide. */
    int shift();
}

package org.isotherm.server.series;

import java.util.UUID;

/** A chunk or a group of chunks: rows with a stored summary. Their keys are as in a {@link Cell}. */
sealed interface Summarised permits Chunk, ChunkGroup {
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

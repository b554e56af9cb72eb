package org.isotherm.server.series;

import java.util.UUID;
import org.isotherm.core.rows.Micros;

/** Stored rows are not what was written. The message names the chunk and is written for the user. */
public final class DamagedChunkException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String ADVICE = " It was not used. Restore a backup, or upload the data again.";

    private DamagedChunkException(String message) {
        super(message + ADVICE);
    }

    static DamagedChunkException of(Layout layout, Chunk chunk, int position, boolean absent) {
        String column = position == ChunkFormat.KEYS
                ? "the index"
                : "channel '" + layout.columns().get(position - 1) + "'";
        String period = layout.timed()
                ? ", " + Micros.instant(chunk.firstKey()) + " to " + Micros.instant(chunk.lastKey())
                : "";
        return new DamagedChunkException("Stored data are damaged: %s of chunk %s (series %s, rows %d to %d%s) %s."
                .formatted(
                        column,
                        chunk.id(),
                        layout.id(),
                        chunk.firstRow(),
                        chunk.endRow() - 1,
                        period,
                        absent ? "is no longer in the database" : "fails its checksum"));
    }

    static DamagedChunkException hole(UUID series, long row) {
        return new DamagedChunkException(
                "Stored data are damaged: series " + series + " has lost the chunk that begins at row " + row + ".");
    }
}

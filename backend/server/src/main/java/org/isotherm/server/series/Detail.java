package org.isotherm.server.series;

/** The three forms in which each column of a chunk is stored. Their numbers are part of the stored format. */
enum Detail {
    COARSE("coarse", 4096),
    FINE("fine", 128),
    ROWS("data", 1);

    final String field;
    final int rowsPerCell;

    Detail(String field, int rowsPerCell) {
        this.field = field;
        this.rowsPerCell = rowsPerCell;
    }

    /** The cells of a chunk's summary are 2 to this power wide. */
    int shift(Chunk chunk) {
        return Summary.shift(chunk.firstKey(), chunk.lastKey(), mostCells(chunk));
    }

    int mostCells(Chunk chunk) {
        return Math.max(2, chunk.rows() / rowsPerCell);
    }

    /** The smallest form of a chunk whose cells each lie within one bucket of the given width. */
    static Detail enoughFor(Chunk chunk, int bucketShift) {
        if (COARSE.shift(chunk) <= bucketShift) {
            return COARSE;
        }
        return FINE.shift(chunk) <= bucketShift ? FINE : ROWS;
    }
}

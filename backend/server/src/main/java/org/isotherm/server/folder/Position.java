package org.isotherm.server.folder;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a file has been read, with fingerprints that tell whether it is still the same file.
 *
 * @param lines the line ends in those bytes
 * @param hash of all those bytes
 * @param ends the hash of the first and the last few thousand of them
 * @param verifyAt when to compare {@code hash}, if the file has changed since that was last done
 */
record Position(
        long bytes,
        long lines,
        long hash,
        long ends,
        @Nullable Instant verifyAt) {
    static final Position START = new Position(0, 0, 0, 0, null);

    Position verifiedAt(@Nullable Instant time) {
        return new Position(bytes, lines, hash, ends, time);
    }
}

package org.isotherm.server.intake;

import java.io.Closeable;
import org.jspecify.annotations.Nullable;

/**
 * The slot of a short JSON body, which goes by its cells and not by its bytes: rows that leave most channels out can
 * take hundreds of times their text in memory. A logger's usual batch needs none.
 */
final class CellRoom implements Closeable {
    private static final int FREE_CELLS = 20_000;

    /** More than a short body can hold values. */
    private static final int SMALL_CELLS = 250_000;

    private final Uploads uploads;
    private Slots.@Nullable Slot small;
    private Slots.@Nullable Slot large;

    CellRoom(Uploads uploads) {
        this.uploads = uploads;
    }

    /** Makes room for so many cells in all, or refuses with a 429. */
    void require(long cells) {
        if (cells > FREE_CELLS && small == null) {
            small = uploads.takeSlot(true);
        }
        if (cells > SMALL_CELLS && large == null) {
            large = uploads.takeSlot(false);
        }
    }

    @Override
    public void close() {
        if (small != null) {
            small.close();
        }
        if (large != null) {
            large.close();
        }
    }
}

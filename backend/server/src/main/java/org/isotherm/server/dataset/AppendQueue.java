package org.isotherm.server.dataset;

import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.isotherm.server.intake.RowBatch;
import org.isotherm.server.memory.Footprint;
import org.isotherm.server.memory.NoRoomException;
import org.isotherm.server.memory.Turns;
import org.isotherm.server.memory.Work;
import org.springframework.stereotype.Component;

/** Lets one batch at a time at a dataset. Those that wait hold neither a connection nor memory. */
@Component
class AppendQueue {

    private static final int MOST_ATTEMPTS = 4;

    private final Turns turns;

    AppendQueue(Turns turns) {
        this.turns = turns;
    }

    /**
     * Waits for the dataset's turn and for memory, and appends. The memory stays reserved until the thread's work ends.
     *
     * @param bytesToScore asked in turn, so that it may resolve a model
     * @param append one transaction of {@link Appends}
     */
    Appended inTurn(String dataset, RowBatch batch, LongSupplier bytesToScore, Supplier<Appended> append) {
        return inTurn(
                dataset,
                () -> Footprint.rewriting(batch.rows(), batch.channels().size()) + bytesToScore.getAsLong(),
                append);
    }

    /** The same for any transaction that changes the rows. */
    <T> T inTurn(String dataset, LongSupplier bytes, Supplier<T> change) {
        try (Turns.Turn unused = turns.take("datasets", dataset)) {
            Work.reserveUpTo(bytes.getAsLong());
            for (int attempt = 1; ; attempt++) {
                try {
                    return change.get();
                } catch (NoRoomException more) {
                    // Which stored rows a batch touches shows only under the lock, where nothing may wait for memory.
                    if (attempt == MOST_ATTEMPTS) {
                        throw more;
                    }
                    Work.release();
                    Work.reserveUpTo(2 * more.bytes());
                }
            }
        }
    }
}

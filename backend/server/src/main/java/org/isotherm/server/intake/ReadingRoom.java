package org.isotherm.server.intake;

import java.time.Duration;
import java.util.Optional;
import org.isotherm.formats.read.ReadingMemory;
import org.isotherm.server.memory.Budget;
import org.isotherm.server.memory.Claim;
import org.isotherm.server.web.ApiException;

/** Asks the budget for the memory to read one body with. A large one also needs one of the slots for large files. */
final class ReadingRoom {

    /** From this size on a file is large. */
    static final int LARGE_BYTES = ReadingMemory.HEAD_BYTES;

    private final Budget budget;
    private final String caller;
    private final int slots;
    private final long began = System.nanoTime();

    ReadingRoom(Budget budget, String caller, int slots) {
        this.budget = budget;
        this.caller = caller;
        this.slots = slots;
    }

    Claim await(long bytes, long fileSize) {
        return budget.claim(
                caller, bytes, fileSize < LARGE_BYTES ? 0 : slots, Duration.ofNanos(System.nanoTime() - began));
    }

    Optional<Claim> forLargeFileIfFree(long bytes) {
        return budget.tryClaim(caller, bytes, slots);
    }

    /** Refuses what could never be held. */
    void requirePossible(long bytes, String remedy) {
        if (bytes > budget.largest()) {
            throw ApiException.tooLarge("This body " + budget.shortage(bytes) + ". " + remedy);
        }
    }
}

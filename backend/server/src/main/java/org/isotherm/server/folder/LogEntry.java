package org.isotherm.server.folder;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A file's row in the import log.
 *
 * @param seenAt since when it has had this stamp
 * @param dueAt when to look again although the stamp is the same
 * @param renamed whether it is followed from an earlier name
 */
record LogEntry(
        String name,
        ListedFile.Stamp stamp,
        Instant seenAt,
        @Nullable Instant dueAt,
        Position position,
        Outcome outcome,
        boolean renamed) {

    static LogEntry first(ListedFile file, Instant now) {
        return new LogEntry(file.name(), file.stamp(), now, null, Position.START, Outcome.NONE, false);
    }

    LogEntry seen(ListedFile file, Instant now) {
        return file.stamp().equals(stamp)
                ? this
                : new LogEntry(name, file.stamp(), now, dueAt, position, outcome, renamed);
    }

    LogEntry at(Position reached) {
        return new LogEntry(name, stamp, seenAt, dueAt, reached, outcome, renamed);
    }

    LogEntry with(Outcome changed) {
        return new LogEntry(name, stamp, seenAt, dueAt, position, changed, renamed);
    }

    /** @param due null to look again only when it changes, or its position is to be verified */
    LogEntry as(Outcome.State state, @Nullable String why, @Nullable Instant due) {
        Instant next = due == null && state != Outcome.State.REFUSED ? position.verifyAt() : due;
        return new LogEntry(name, stamp, seenAt, next, position, outcome.as(state, why), renamed);
    }

    LogEntry renamedTo(String newName) {
        return new LogEntry(newName, stamp, seenAt, dueAt, position, outcome, true);
    }
}

package org.isotherm.server.folder;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.dataset.Appended;
import org.isotherm.server.web.PlainText;
import org.jspecify.annotations.Nullable;

/**
 * What has become of a file so far. The counts are sums over all its readings.
 *
 * @param message why it waits, or was refused
 * @param unseen whether it has warnings that nobody has dismissed
 */
record Outcome(
        State state,
        @Nullable String message,
        long added,
        long duplicates,
        long conflicts,
        List<ReadWarning> warnings,
        boolean unseen) {

    static final Outcome NONE = new Outcome(State.WAITING, null, 0, 0, 0, List.of(), false);

    private static final int MOST_OF_A_CODE = 3;
    private static final int MOST_LETTERS = 2000;

    /** The warnings about how a logger always writes. Once dismissed, they are logged and ask for no attention. */
    private static final Set<String> HABITS = Set.of("""
            text-column unused-column unused-variable skipped-lines other-sheets other-arrays no-header renamed-column
            header-assumed decimal-assumed encoding long-table time-assumed date-order time-zone unended-line
            """.strip().split("\\s+"));

    @Schema(name = "FolderFileState")
    enum State {
        WAITING,
        IMPORTED,
        REFUSED
    }

    Outcome as(State newState, @Nullable String why) {
        String line = why == null ? null : PlainText.line(why, MOST_LETTERS);
        return new Outcome(newState, line, added, duplicates, conflicts, warnings, unseen);
    }

    Outcome plus(Appended part) {
        return new Outcome(
                state,
                message,
                added + part.added(),
                duplicates + part.duplicates(),
                conflicts + part.conflicts(),
                warnings,
                unseen);
    }

    /** Keeps the first two warnings of each code, and the latest. */
    Outcome warned(List<ReadWarning> more, Set<String> dismissedCodes) {
        List<ReadWarning> kept = new ArrayList<>(warnings);
        boolean news = false;
        for (ReadWarning given : more) {
            var warning = new ReadWarning(given.code(), PlainText.line(given.message(), MOST_LETTERS));
            List<ReadWarning> alike = kept.stream()
                    .filter(old -> old.code().equals(warning.code()))
                    .toList();
            if (!alike.contains(warning)) {
                if (alike.size() >= MOST_OF_A_CODE) {
                    kept.remove(alike.get(alike.size() - 1));
                }
                kept.add(warning);
                news |= !(HABITS.contains(warning.code()) && dismissedCodes.contains(warning.code()));
            }
        }
        return new Outcome(state, message, added, duplicates, conflicts, kept, unseen || news);
    }
}

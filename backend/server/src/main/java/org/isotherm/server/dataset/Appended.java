package org.isotherm.server.dataset;

import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.isotherm.core.rows.Micros;
import org.isotherm.formats.ReadWarning;
import org.isotherm.server.series.Merged;
import org.isotherm.server.web.ApiException;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of an append. Each row is counted once.
 *
 * @param added rows that were new, or filled missing values of a stored row
 * @param duplicates rows that were there already
 * @param conflicts rows with another value than the stored one, or than an earlier row of the batch
 * @param firstConflicts up to ten such values
 */
public record Appended(
        long added, long duplicates, long conflicts, List<Conflict> firstConflicts, List<ReadWarning> warnings) {

    /**
     * Two values for one cell.
     *
     * @param row the row's number, in a dataset without times
     * @param line that of the file, from 1, if its rows stand one to a line and in time order
     */
    @Schema(name = "AppendConflict")
    public record Conflict(
            @Nullable Instant time,
            @Nullable Long row,
            @Nullable Long line,
            String channel,
            double stored,
            double sent) {

        private String inWords() {
            return "channel '%s' %s%s has %s and not %s"
                    .formatted(
                            channel,
                            time == null ? "in row " + row : "at " + time,
                            line == null ? "" : " (line " + line + ")",
                            stored,
                            sent);
        }
    }

    /** @param firstLine that of the batch's first row, if the others follow line by line */
    static Appended of(Merged merged, boolean timed, OptionalLong firstLine, List<ReadWarning> warnings) {
        List<Conflict> first = merged.firstConflicts().stream()
                .map(cell -> new Conflict(
                        timed ? Micros.instant(cell.key()) : null,
                        timed ? null : cell.key(),
                        firstLine.isPresent() ? firstLine.getAsLong() + cell.index() : null,
                        cell.column(),
                        cell.stored(),
                        cell.sent()))
                .toList();
        return new Appended(merged.added(), merged.duplicates(), merged.conflicts(), first, warnings);
    }

    /** The 409 for its conflicts, which also has this record's fields. */
    ApiException refusal() {
        ApiException refusal = ApiException.conflict(String.format(
                Locale.ROOT,
                "%,d of %,d rows %s a value that is stored, or earlier in this batch: %s%s. Nothing of the batch was"
                        + " stored. Send it again with conflict=keep to keep the stored values, or conflict=replace.",
                conflicts,
                added + duplicates + conflicts,
                conflicts == 1 ? "contradicts" : "contradict",
                firstConflicts.stream().limit(3).map(Conflict::inWords).collect(Collectors.joining("; ")),
                firstConflicts.size() > 3 ? "; and more" : ""));
        refusal.getBody().setProperty("added", added);
        refusal.getBody().setProperty("duplicates", duplicates);
        refusal.getBody().setProperty("conflicts", conflicts);
        refusal.getBody().setProperty("firstConflicts", firstConflicts);
        refusal.getBody().setProperty("warnings", warnings);
        return refusal;
    }
}

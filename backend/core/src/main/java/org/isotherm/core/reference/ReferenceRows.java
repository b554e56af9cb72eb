package org.isotherm.core.reference;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The plan of the rows that a fit uses: the chosen ones with their confounders lagged and their gaps filled, less those
 * that lack a value or have a wild confounder. It holds no rows, and serialises. Batches are cut by the count of usable
 * rows, so no sum over them depends on how the table is stored.
 *
 * @param ranges the chosen rows, which must all exist
 * @param settings with no lag left to tune
 * @param plausible for each confounder, the values that are not wild
 * @param terms whose columns the rows carry, and which are taken out of their outputs once they are fitted
 * @param observedOnly whether outputs that a fit would interpolate stay NaN
 */
public record ReferenceRows(
        RowRanges ranges,
        FitSettings settings,
        List<Range> plausible,
        @Nullable Terms terms,
        boolean observedOnly) implements Serializable {
    private static final int SAMPLE_ROWS = 1_000_000;
    private static final int STRETCHES = 200;
    private static final int ENOUGH_EXCEEDING = 1000;

    public static ReferenceRows of(RowRanges ranges, FitSettings settings, List<Range> plausible) {
        return new ReferenceRows(ranges, settings, plausible, null, false);
    }

    /** The same rows under other settings with the same outputs. */
    public ReferenceRows withSettings(FitSettings other) {
        return new ReferenceRows(ranges, other, plausible, terms, observedOnly);
    }

    /** The same rows with other confounders, which may be more than a model takes. */
    public ReferenceRows withConfounders(List<Confounder> confounders, List<Range> theirPlausible) {
        return new ReferenceRows(ranges, settings.withConfounders(confounders), theirPlausible, terms, observedOnly);
    }

    public ReferenceRows withRanges(RowRanges other) {
        return new ReferenceRows(other, settings, plausible, terms, observedOnly);
    }

    public ReferenceRows withTerms(@Nullable Terms other) {
        return new ReferenceRows(ranges, settings, plausible, other, observedOnly);
    }

    /** The same rows with the terms left in their outputs. */
    public ReferenceRows asMeasured() {
        return terms == null ? this : withTerms(Terms.unfitted(terms.design()));
    }

    /** The number of the terms' columns. */
    public int termColumns() {
        return terms == null ? 0 : terms.design().size();
    }

    /** The same rows as a scorer would meet them. */
    public ReferenceRows asObserved() {
        return new ReferenceRows(ranges, settings, plausible, terms, true);
    }

    /**
     * These rows if not too many of them are {@code used}, and otherwise a million in seeded stretches. With safeguards
     * an eighth of that is enough, as long as a thousand of them are to exceed the limit.
     */
    public ReferenceRows sample(long used) {
        boolean fewer =
                settings.safeguarded() && SAMPLE_ROWS / 8.0 * settings.limit().falseAlarmRate() >= ENOUGH_EXCEEDING;
        int most = fewer ? SAMPLE_ROWS / 8 : SAMPLE_ROWS;
        long length = most / STRETCHES * Math.max(1, ranges.count() / used);
        return used <= most
                ? this
                : withRanges(Stretches.of(
                        ranges, STRETCHES, length, settings.validation().seedOrDefault()));
    }

    /** Hands over all rows in order, on the calling thread. */
    public Tally read(RowSource source, boolean withTimes, Progress progress, String stage, Consumer<RowBatch> action) {
        OutputEnds none = OutputEnds.none(settings.outputs().size());
        return readPart(source, new Surroundings(null, none, none), withTimes, progress, stage, action);
    }

    /**
     * The same for a source that holds only some consecutive rows of the table, under their own numbers. They get the
     * values that a reading of all rows gives them: lags carry on, and gaps are filled from both sides.
     */
    public Tally readPart(
            RowSource part,
            Surroundings surroundings,
            boolean withTimes,
            Progress progress,
            String stage,
            Consumer<RowBatch> action) {
        RowRanges rows = rangesIn(part);
        GapFiller filler = fillsGaps() ? new GapFiller(part, rows, settings.outputs(), surroundings) : null;
        Batcher batcher = new Batcher(this, rows.count(), new Lags(this, surroundings.lags()), filler, action);
        Slices.Request request = Slices.Request.of(settings, withTimes || filler != null);
        Slices.forEach(part, rows, request, progress, stage, batcher::take);
        return batcher.finish();
    }

    /** Whether missing outputs are interpolated. */
    public boolean fillsGaps() {
        return settings.missing() == Missing.INTERPOLATE && !observedOnly;
    }

    RowRanges rangesIn(RowSource part) {
        return ranges.within(part.blocks().isEmpty() ? 0 : part.blocks().get(0).firstRow(), part.rows());
    }
}

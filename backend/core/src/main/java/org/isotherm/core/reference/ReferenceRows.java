package org.isotherm.core.reference;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.RowSource;
import org.isotherm.core.settings.Confounder;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Missing;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a fit uses: the chosen ones with their confounders lagged and their gaps filled, less those that lack a
 * value or have a wild confounder. Batches are cut by the count of these rows, so no sum over them depends on how the
 * table is stored.
 */
public final class ReferenceRows {
    /** Above this many rows, a pass that needs no exact total reads a {@link #sample}. */
    private static final int SAMPLE_ROWS = 1_000_000;

    private static final int STRETCHES = 200;

    private final RowSource source;
    private final RowRanges rows;
    private final FitSettings settings;
    private final List<Range> plausible;
    private final boolean observedOnly;

    private ReferenceRows(
            RowSource source, RowRanges rows, FitSettings settings, List<Range> plausible, boolean observedOnly) {
        this.source = source;
        this.rows = rows.within(0, source.rows());
        this.settings = settings;
        this.plausible = plausible;
        this.observedOnly = observedOnly;
    }

    /**
     * The rows for these settings, in which no lag may be left to tune.
     *
     * @param plausible for each confounder, the values that are not wild; a model has them in its {@link Reference}
     */
    public static ReferenceRows of(RowSource source, RowRanges rows, FitSettings settings, List<Range> plausible) {
        return new ReferenceRows(source, rows, settings, plausible, false);
    }

    public FitSettings settings() {
        return settings;
    }

    public List<Range> plausible() {
        return plausible;
    }

    public boolean timed() {
        return source.timed();
    }

    /** The same rows with other confounders, which may be more than a model takes. */
    public ReferenceRows withConfounders(List<Confounder> confounders, List<Range> theirPlausible) {
        return new ReferenceRows(source, rows, settings.withConfounders(confounders), theirPlausible, observedOnly);
    }

    /** The same rows as a scorer would meet them: outputs that a fit would interpolate stay NaN. */
    public ReferenceRows asObserved() {
        return new ReferenceRows(source, rows, settings, plausible, true);
    }

    /** These rows if at most a million of them are {@code used}, and otherwise a million in seeded stretches. */
    public ReferenceRows sample(long used) {
        long length = SAMPLE_ROWS / STRETCHES * Math.max(1, rows.count() / used);
        RowRanges stretches = used <= SAMPLE_ROWS
                ? rows
                : Stretches.of(rows, STRETCHES, length, settings.validation().seedOrDefault());
        return new ReferenceRows(source, stretches, settings, plausible, observedOnly);
    }

    /** The chosen rows, those that are left out included. */
    public RowRanges ranges() {
        return rows;
    }

    /** Hands over all rows in order, on the calling thread. */
    public Tally forEach(boolean withTimes, Progress progress, String stage, Consumer<RowBatch> action) {
        boolean interpolating = settings.missing() == Missing.INTERPOLATE;
        GapFiller filler = interpolating && !observedOnly ? new GapFiller(source, rows, settings.outputs()) : null;
        Batcher batcher = new Batcher(settings, plausible, rows.count(), filler, interpolating && observedOnly, action);
        Slices.Request request = Slices.Request.of(settings, withTimes || filler != null);
        Slices.forEach(source, rows, request, progress, stage, batcher::take);
        return batcher.finish();
    }

    /** The time of one row of the table, or null if it has no times. */
    public @Nullable Instant timeOf(long row) {
        if (!source.timed()) {
            return null;
        }
        Slices.Step step = Slices.plan(source, RowRanges.of(row, row + 1), 0).get(0);
        long[] times = source.read(step.block(), settings.channels().subList(0, 1), true)
                .times();
        return times == null
                ? null
                : Micros.instant(times[(int) (row - step.extent().firstRow())]);
    }
}

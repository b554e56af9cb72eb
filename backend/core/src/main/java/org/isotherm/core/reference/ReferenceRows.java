package org.isotherm.core.reference;

import java.time.Instant;
import java.util.Arrays;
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
    /** Small enough to stay in a core's cache while it is summed in another order. */
    private static final int BATCH_ROWS = 8192;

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
        Reading reading = new Reading(action);
        Slices.Request request = Slices.Request.of(settings, withTimes || reading.filler != null);
        Slices.forEach(source, rows, request, progress, stage, reading::take);
        return reading.finish();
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

    private final class Reading {
        private final int p = settings.outputs().size();
        private final int d = settings.confounders().size();
        private final Confounders confounders = new Confounders(settings, plausible);
        private final double[] least =
                plausible.stream().mapToDouble(Range::min).toArray();
        private final double[] greatest =
                plausible.stream().mapToDouble(Range::max).toArray();
        private final boolean interpolating = settings.missing() == Missing.INTERPOLATE;
        private final @Nullable GapFiller filler =
                interpolating && !observedOnly ? new GapFiller(source, rows, settings.outputs()) : null;
        private final RowBatch batch = new RowBatch(d, p, (int) Math.min(rows.count() + 1, BATCH_ROWS));
        private final Consumer<RowBatch> action;
        private final long[] missingByOutput = new long[p];
        private double[][] z = new double[d][0];
        private long used;
        private long interpolated;
        private long missingConfounder;
        private long wildConfounder;
        private long firstRow = -1;
        private long lastRow = -1;

        Reading(Consumer<RowBatch> action) {
            this.action = action;
        }

        void take(Slices.Slice slice) {
            if (z[0].length < slice.to() - slice.from()) {
                z = new double[d][slice.to() - slice.from()];
            }
            confounders.next(slice.block(), slice.from(), slice.to(), z);
            if (!slice.chosen()) {
                return;
            }
            double[][] raw = slice.block().columns();
            double[][] columns = filler == null ? raw : filler.fill(slice);
            long[] times = slice.block().times();
            for (int i = slice.from(); i < slice.to(); i++) {
                int at = batch.offset(batch.size());
                if (copyConfounders(i - slice.from(), at) && copyOutputs(columns, i, at + d)) {
                    batch.add(slice.blockStart() + i, times == null ? 0 : times[i]);
                    if (filler != null && firstMissing(raw, i) >= 0) {
                        interpolated++;
                    }
                    if (batch.full()) {
                        flush();
                    }
                }
            }
        }

        private boolean copyConfounders(int i, int at) {
            boolean sound = true;
            boolean missing = false;
            for (int c = 0; c < d; c++) {
                double value = z[c][i];
                batch.values()[at + c] = value;
                if (!(value >= least[c] && value <= greatest[c])) {
                    sound = false;
                    missing |= Double.isNaN(value);
                }
            }
            if (missing) {
                missingConfounder++;
            } else if (!sound) {
                wildConfounder++;
            }
            return sound;
        }

        private boolean copyOutputs(double[][] columns, int i, int at) {
            double[] values = batch.values();
            int missing = 0;
            for (int j = 0; j < p; j++) {
                double value = columns[j][i];
                values[at + j] = value;
                if (Double.isNaN(value)) {
                    missing++;
                }
            }
            if (missing == 0 || (missing < p && interpolating && observedOnly)) {
                return true;
            }
            missingByOutput[firstMissing(columns, i)]++;
            return false;
        }

        private int firstMissing(double[][] columns, int i) {
            for (int j = 0; j < p; j++) {
                if (Double.isNaN(columns[j][i])) {
                    return j;
                }
            }
            return -1;
        }

        private void flush() {
            if (batch.size() > 0) {
                firstRow = used == 0 ? batch.row(0) : firstRow;
                lastRow = batch.row(batch.size() - 1);
                used += batch.size();
                action.accept(batch);
                batch.clear();
            }
        }

        Tally finish() {
            flush();
            var leftOut = new Reference.LeftOut(
                    missingConfounder,
                    wildConfounder,
                    Arrays.stream(missingByOutput).sum());
            return new Tally(used, interpolated, leftOut, firstRow, lastRow, missingByOutput);
        }
    }
}

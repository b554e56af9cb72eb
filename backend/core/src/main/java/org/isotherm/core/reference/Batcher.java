package org.isotherm.core.reference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isotherm.core.report.Range;
import org.isotherm.core.report.Reference;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.settings.Missing;
import org.isotherm.core.terms.TermColumns;
import org.isotherm.core.terms.Terms;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the usable rows of one reading into batches, and counts the others by their reason. Rows are copied a column
 * at a time, and only those after one that is left out are moved singly.
 */
final class Batcher {
    /** The values in a batch: enough to be worth sharing out among threads, and few enough to stay in the cache. */
    private static final int BATCH_VALUES = 400_000;

    /** Rows are checked in pieces that the copying has just left in the nearest caches. */
    private static final int PIECE_ROWS = 4096;

    private final Confounders confounders;
    private final List<Range> plausible;
    private final @Nullable GapFiller filler;
    private final @Nullable Terms terms;
    private final @Nullable TermColumns termColumns;
    private final long[] wildByCovariate;

    /** Whether a row that lacks some of its outputs but not all stays in. */
    private final boolean keepsPartialRows;

    private final RowBatch batch;
    private final Consumer<RowBatch> action;

    /** For each row of the batch a number that is NaN if the row needs a closer look. */
    private final double[] probes;

    private final long[] missingByOutput;
    private double[][] z;
    private long used;
    private long interpolated;
    private long missingConfounder;
    private long wildConfounder;
    private long firstRow = -1;
    private long lastRow = -1;

    /** Takes up to about this many of the plan's rows. */
    Batcher(ReferenceRows plan, long rows, Lags lags, @Nullable GapFiller filler, Consumer<RowBatch> action) {
        FitSettings settings = plan.settings();
        int d = plan.plausible().size();
        int p = settings.outputs().size();
        confounders = lags.confounders;
        terms = plan.terms();
        termColumns = lags.termColumns;
        wildByCovariate = new long[settings.covariates().size()];
        plausible = plan.plausible();
        this.filler = filler;
        keepsPartialRows = plan.observedOnly() && settings.missing() == Missing.INTERPOLATE;
        this.action = action;
        // Each further confounder doubles the nodes that a row is added to. Only a search for lags has more than three.
        int capacity =
                (int) Math.min(rows + 1, (BATCH_VALUES >> (Math.min(d, 3) - 1)) / (d + p + plan.termColumns() / 4));
        batch = new RowBatch(d, p, plan.termColumns(), capacity);
        probes = new double[capacity];
        missingByOutput = new long[p];
        z = new double[d][0];
    }

    void take(Slices.Slice slice) {
        if (z[0].length < slice.to() - slice.from()) {
            z = new double[z.length][slice.to() - slice.from()];
        }
        confounders.next(slice.block(), slice.from(), slice.to(), z);
        if (!slice.chosen()) {
            if (termColumns != null) {
                termColumns.warmUp(slice.block(), slice.from(), slice.to());
            }
            return;
        }
        double[][] outputs = filler == null ? slice.block().columns() : filler.fill(slice);
        for (int from = slice.from(); from < slice.to(); ) {
            int count = Math.min(Math.min(PIECE_ROWS, batch.room()), slice.to() - from);
            int start = batch.size;
            copy(slice, outputs, from, count);
            probe(start, start + count);
            keepUsable(start + count);
            if (filler != null) {
                countFilled(slice, start);
            }
            if (batch.room() == 0) {
                flush();
            }
            from += count;
        }
    }

    Tally finish() {
        flush();
        var leftOut = new Reference.LeftOut(
                missingConfounder,
                wildConfounder,
                Arrays.stream(missingByOutput).sum());
        return new Tally(used, interpolated, leftOut, firstRow, lastRow, missingByOutput, wildByCovariate);
    }

    private void copy(Slices.Slice slice, double[][] outputs, int from, int count) {
        int at = batch.size;
        for (int c = 0; c < z.length; c++) {
            System.arraycopy(z[c], from - slice.from(), batch.confounders()[c], at, count);
        }
        for (int j = 0; j < missingByOutput.length; j++) {
            System.arraycopy(outputs[j], from, batch.outputs()[j], at, count);
        }
        if (termColumns != null) {
            termColumns.next(slice.block(), from, from + count, batch.terms(), null, at);
            termColumns.countWild(slice.block(), from, from + count, wildByCovariate);
        }
        long[] times = slice.block().times();
        if (times != null) {
            System.arraycopy(times, from, batch.times, at, count);
        }
        long[] rows = batch.rows;
        long row = slice.blockStart() + from;
        for (int i = at; i < at + count; i++) {
            rows[i] = row++;
        }
    }

    private void probe(int from, int to) {
        double[] sums = probes;
        Arrays.fill(sums, from, to, 0);
        double[][] outputs = batch.outputs();
        for (int j = 0; j < outputs.length; j += 2) {
            double[] one = outputs[j];
            double[] other = outputs[Math.min(j + 1, outputs.length - 1)];
            for (int i = from; i < to; i++) {
                sums[i] += one[i] + other[i];
            }
        }
        for (int c = 0; c < z.length; c++) {
            double[] values = batch.confounders()[c];
            double least = plausible.get(c).min();
            double greatest = plausible.get(c).max();
            for (int i = from; i < to; i++) {
                if (!(values[i] >= least && values[i] <= greatest)) {
                    sums[i] = Double.NaN;
                }
            }
        }
    }

    private void keepUsable(int end) {
        int next = batch.size;
        while (next < end && !Double.isNaN(probes[next])) {
            next++;
        }
        batch.size = next;
        for (; next < end; next++) {
            if (!Double.isNaN(probes[next]) || (hasConfounders(next) && hasOutputs(next))) {
                batch.add(batch, next);
            }
        }
    }

    private boolean hasConfounders(int i) {
        boolean sound = true;
        boolean missing = false;
        for (int c = 0; c < z.length; c++) {
            double value = batch.confounders()[c][i];
            sound &= plausible.get(c).contains(value);
            missing |= Double.isNaN(value);
        }
        if (missing) {
            missingConfounder++;
        } else if (!sound) {
            wildConfounder++;
        }
        return sound;
    }

    private boolean hasOutputs(int i) {
        int missing = missing(batch.outputs(), i);
        if (missing == 0 || (keepsPartialRows && missing < missingByOutput.length)) {
            return true;
        }
        int first = 0;
        while (!Double.isNaN(batch.outputs()[first][i])) {
            first++;
        }
        missingByOutput[first]++;
        return false;
    }

    private void countFilled(Slices.Slice slice, int start) {
        for (int i = start; i < batch.size; i++) {
            if (missing(slice.block().columns(), (int) (batch.row(i) - slice.blockStart())) > 0) {
                interpolated++;
            }
        }
    }

    private int missing(double[][] outputs, int i) {
        int count = 0;
        for (int j = 0; j < missingByOutput.length; j++) {
            count += Double.isNaN(outputs[j][i]) ? 1 : 0;
        }
        return count;
    }

    private void flush() {
        if (batch.size > 0) {
            firstRow = used == 0 ? batch.row(0) : firstRow;
            lastRow = batch.row(batch.size - 1);
            used += batch.size;
            if (terms != null && terms.coefficients().length > 0) {
                batch.subtract(terms, 0, batch.size);
            }
            action.accept(batch);
            batch.size = 0;
        }
    }
}

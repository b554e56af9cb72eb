package org.isotherm.core.terms;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.isotherm.core.numeric.Parallel;
import org.isotherm.core.numeric.Vectors;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.RowBlock;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.FitSettings;
import org.jspecify.annotations.Nullable;

/**
 * Makes the columns of a {@link TermDesign} from consecutive rows. It belongs to one thread.
 *
 * <p>An average with the time constant τ moves by 1 − exp(−Δt/τ) of the way to its input's value. A missing or wild
 * value is replaced by the last one while that is fresh, and then by its expectation given the other inputs. At the
 * first row and after a gap the values in between are unknown, so each average moves to its own expectation given the
 * row. A row that is not later than the last one moves no average.
 *
 * <p>Rows that are complete and evenly spaced are taken column by column, which is quicker and gives the same numbers.
 */
public final class TermColumns {
    private static final int GAP_STEPS = 10;
    private static final int LONGEST_RUN = 4096;

    private final TermDesign design;
    private final TermDesign.Input[] inputs;
    private final int[] channels;
    private final int[] firstColumns;
    private final int covariates;
    private final boolean needsTimes;
    private final long gap;
    private final @Nullable TermState referenceEnd;

    /** For each column: its time constant or 0, its weight at the last step, its mean and its scale. */
    private final long[] lags;

    private final double[] weights;
    private final double[] means;
    private final double[] scales;

    /** The averages' columns. */
    private final int[] lagged;

    /** The last row's columns, in their own units. */
    private final double[] row;

    private final double[] expected;
    private final LastReadings readings;
    private final BitSet unknown = new BitSet();
    private @Nullable Imputation imputation;
    private boolean started;

    /** Whether every average has begun. */
    private boolean primed;

    private long time;
    private long weightedStep;
    private int lastRun;

    /** If the first row is later than {@code referenceEnd}, the averages carry on from there. */
    TermColumns(TermDesign design, @Nullable TermState referenceEnd) {
        this.design = design;
        this.referenceEnd = referenceEnd;
        FitSettings settings = design.settings();
        inputs = design.inputs().toArray(TermDesign.Input[]::new);
        channels = TermDesign.channels(settings).stream()
                .mapToInt(settings.channels()::indexOf)
                .toArray();
        covariates = settings.covariates().size();
        needsTimes = settings.termsNeedTimes();
        gap = GAP_STEPS
                * Arrays.stream(inputs).mapToLong(TermDesign.Input::step).max().orElse(0);
        firstColumns =
                IntStream.rangeClosed(0, inputs.length).map(design::firstColumn).toArray();
        lags = new long[design.size()];
        for (int c = 0; c < inputs.length; c++) {
            long[] own = design.lags(c);
            System.arraycopy(own, 0, lags, design.firstColumn(c) + 1, own.length);
        }
        lagged = IntStream.range(0, lags.length).filter(k -> lags[k] > 0).toArray();
        weights = new double[lags.length];
        means = IntStream.range(0, lags.length).mapToDouble(design::mean).toArray();
        scales = IntStream.range(0, lags.length).mapToDouble(design::scale).toArray();
        row = new double[lags.length];
        expected = new double[lags.length];
        readings = new LastReadings(inputs);
        restore(null);
    }

    /**
     * Writes the columns of some rows of a block of the model's channels, from the index {@code at} on.
     *
     * @param imputed gets, likewise, a bit for each covariate that was due and had no plausible value; may be null
     */
    public void next(RowBlock block, int from, int to, double[][] columns, long @Nullable [] imputed, int at) {
        long[] times = block.times();
        if (needsTimes && times == null) {
            throw new UnusableInputException(
                    "The model has a season, a trend or lagged covariates, so every row needs a time.");
        }
        for (int i = from, end; i < to; at += end - i, i = end) {
            end = endOfOrdinary(block, i, to);
            long bits = 0;
            if (end > i) {
                takeOrdinary(block, i, end, columns, at);
            } else {
                bits = takeAny(times == null ? 0 : times[i], block.columns(), i);
                write(0, columns, at);
                end++;
            }
            if (imputed != null) {
                Arrays.fill(imputed, at, at + end - i, bits);
            }
        }
    }

    /** Lets rows enter the averages. */
    public void warmUp(RowBlock block, int from, int to) {
        next(block, from, to, new double[0][], null, 0);
    }

    /** Adds the wild values in some rows of a block to each covariate's count. */
    public void countWild(RowBlock block, int from, int to, long[] counts) {
        for (int c = 0; c < covariates; c++) {
            double[] values = block.columns()[channels[c]];
            Range plausible = inputs[c].plausible();
            for (int i = firstImplausible(values, plausible, from, to);
                    i < to;
                    i = firstImplausible(values, plausible, i + 1, to)) {
                counts[c] += Double.isNaN(values[i]) ? 0 : 1;
            }
        }
    }

    /** Null before the first row, and where rows need no times and so leave nothing to remember. */
    public @Nullable TermState state() {
        if (!started || !needsTimes) {
            return null;
        }
        return new TermState(time, Vectors.boxed(Vectors.select(row, lagged)), readings.state());
    }

    /** Goes back to a state, or with null to the start. */
    public void restore(@Nullable TermState state) {
        Arrays.fill(row, Double.NaN);
        readings.clear();
        started = state != null;
        primed = state != null && state.averages().stream().noneMatch(average -> average.isNaN());
        if (state == null) {
            return;
        }
        if (state.averages().size() != lagged.length || state.readings().size() != inputs.length) {
            throw new IllegalArgumentException("The state belongs to a model with other covariates.");
        }
        time = state.time();
        for (int i = 0; i < lagged.length; i++) {
            row[lagged[i]] = state.averages().get(i);
        }
        readings.restore(state.readings());
    }

    /** The end of the rows that have every input and follow at one even step, and so can be taken column by column. */
    private int endOfOrdinary(RowBlock block, int from, int to) {
        long[] times = block.times();
        long elapsed = times == null ? 0 : times[from] - time;
        if (!primed || elapsed < 0 || (elapsed > gap && lagged.length > 0)) {
            return from;
        }
        // Looking little further than the last run reached keeps the search linear where values are often missing.
        int limit = Math.min(to, from + Math.min(LONGEST_RUN, 4 * lastRun + 1));
        int end = from + 1;
        while (end < limit && (times == null || times[end] - times[end - 1] == elapsed)) {
            end++;
        }
        for (int c = 0; c < inputs.length; c++) {
            end = firstImplausible(block.columns()[channels[c]], inputs[c].plausible(), from, end);
        }
        lastRun = end < limit ? end - from : Math.max(lastRun, end - from);
        return end;
    }

    private static int firstImplausible(double[] values, Range plausible, int from, int to) {
        double least = plausible.min();
        double greatest = plausible.max();
        for (int i = from; i < to; i++) {
            if (!(values[i] >= least && values[i] <= greatest)) {
                return i;
            }
        }
        return to;
    }

    /** Takes in ordinary rows. The inputs are independent there, so a long run is shared out among the threads. */
    private void takeOrdinary(RowBlock block, int from, int to, double[][] columns, int at) {
        long[] times = block.times();
        weigh(times == null ? 0 : times[from] - time);
        time = times == null ? time : times[to - 1];
        IntConsumer input = c -> {
            double[] values = block.columns()[channels[c]];
            int first = firstColumns[c];
            for (int i = from; columns.length > 0 && i < to; i++) {
                columns[first][at + i - from] = (values[i] - means[first]) * scales[first];
            }
            for (int k = first + 1, last = firstColumns[c + 1] - 1; k <= last; k += 3) {
                smooth(k, Math.min(k + 1, last), Math.min(k + 2, last), values, from, to, columns, at);
            }
            readings.set(c, time, values[to - 1]);
        };
        if (to - from > LONGEST_RUN / 4) {
            Parallel.forEach(inputs.length, input);
        } else {
            IntStream.range(0, inputs.length).forEach(input);
        }
        for (int i = from; times != null && firstColumns[inputs.length] < columns.length && i < to; i++) {
            design.timeColumns(times[i], row);
            write(firstColumns[inputs.length], columns, at + i - from);
        }
    }

    /** Runs three columns' averages over some values, so that none waits for its own last step. They may be the same. */
    private void smooth(int k, int l, int m, double[] values, int from, int to, double[][] columns, int at) {
        double one = row[k];
        double two = row[l];
        double three = row[m];
        double a = weights[k];
        double b = weights[l];
        double c = weights[m];
        boolean written = columns.length > 0;
        double[] first = written ? columns[k] : values;
        double[] second = written ? columns[l] : values;
        double[] third = written ? columns[m] : values;
        for (int i = from, place = at; i < to; i++, place++) {
            double value = values[i];
            one += a * (value - one);
            two += b * (value - two);
            three += c * (value - three);
            if (written) {
                first[place] = (one - means[k]) * scales[k];
                second[place] = (two - means[l]) * scales[l];
                third[place] = (three - means[m]) * scales[m];
            }
        }
        row[k] = one;
        row[l] = two;
        row[m] = three;
    }

    /** Writes the last row's columns from the {@code first} on. */
    private void write(int first, double[][] columns, int at) {
        for (int k = first; k < columns.length; k++) {
            columns[k][at] = (row[k] - means[k]) * scales[k];
        }
    }

    /** Takes in any row, and returns its imputed covariates. */
    private long takeAny(long rowTime, double[][] values, int i) {
        if (!started && referenceEnd != null && rowTime > referenceEnd.time()) {
            restore(referenceEnd);
        }
        long elapsed = started ? Math.max(0, rowTime - time) : Long.MAX_VALUE;
        weigh(elapsed);
        boolean restart = elapsed > gap && design.hasMoments();
        time = started ? Math.max(time, rowTime) : rowTime;
        started = true;
        design.timeColumns(rowTime, row);
        long imputed = 0;
        for (int c = 0; c < inputs.length; c++) {
            double value = values[channels[c]][i];
            boolean plausible = inputs[c].plausible().contains(value);
            if (plausible && rowTime >= readings.time(c)) {
                readings.set(c, rowTime, value);
            }
            imputed |=
                    !plausible && c < covariates && (!Double.isNaN(value) || readings.isDue(c, rowTime)) ? 1L << c : 0;
            row[firstColumns[c]] = plausible ? value : readings.fresh(c, rowTime);
        }
        estimate(restart);
        primed = primed || Arrays.stream(lagged).noneMatch(k -> Double.isNaN(row[k]));
        return imputed;
    }

    /** Moves the averages, and estimates what a missing value or a gap leaves unknown. */
    private void estimate(boolean restart) {
        unknown.clear();
        for (int c = 0; c < inputs.length; c++) {
            boolean missing = Double.isNaN(row[firstColumns[c]]);
            if (missing || restart) {
                unknown.set(firstColumns[c] + (missing ? 0 : 1), firstColumns[c + 1]);
            } else {
                moveAverages(c);
            }
        }
        if (unknown.isEmpty() || !design.hasMoments()) {
            return;
        }
        Imputation current = imputation;
        if (current == null || !current.isFor(unknown)) {
            current = new Imputation(design, unknown);
            imputation = current;
        }
        current.expect(row, expected);
        for (int c = 0; c < inputs.length; c++) {
            int first = firstColumns[c];
            row[first] = unknown.get(first) ? expected[first] : row[first];
            if (restart) {
                for (int k = first + 1; k < firstColumns[c + 1]; k++) {
                    row[k] = moved(row[k], weights[k], expected[k]);
                }
            } else if (unknown.get(first)) {
                moveAverages(c);
            }
        }
    }

    /** Moves an input's averages towards its value, or begins them there. */
    private void moveAverages(int c) {
        for (int k = firstColumns[c] + 1; k < firstColumns[c + 1]; k++) {
            row[k] = moved(row[k], weights[k], row[firstColumns[c]]);
        }
    }

    private static double moved(double average, double weight, double target) {
        return Double.isNaN(average) ? target : average + weight * (target - average);
    }

    private void weigh(long elapsed) {
        if (elapsed != weightedStep) {
            weightedStep = elapsed;
            Arrays.setAll(weights, k -> lags[k] == 0 ? 0 : -StrictMath.expm1(-(double) elapsed / lags[k]));
        }
    }
}

package org.isotherm.core.regression;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isotherm.core.reference.PassRunner;
import org.isotherm.core.reference.RowBatch;
import org.isotherm.core.reference.ValueSample;
import org.isotherm.core.report.Range;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.rows.Progress;
import org.isotherm.core.rows.RowRanges;
import org.isotherm.core.rows.UnusableInputException;
import org.isotherm.core.settings.Covariate;
import org.isotherm.core.settings.FitSettings;
import org.isotherm.core.terms.TermDesign;

/**
 * The settings with every covariate's lags chosen, and the design that is yet to be standardised.
 */
public record TermPlan(FitSettings settings, TermDesign design) {
    /** With less than nearly a year, a season cannot be told from a trend. */
    private static final int LEAST_SEASON_DAYS = 330;

    private static final int LEAST_SEASON_MONTHS = 7;
    private static final int ROWS_PER_COLUMN = 3;

    /** Samples each covariate, for its plausible range and its step. */
    public static TermPlan of(PassRunner runner, RowRanges rows, FitSettings settings, Progress progress) {
        long period = period(runner, rows);
        List<TermDesign.Input> inputs = new ArrayList<>();
        List<Covariate> covariates = new ArrayList<>();
        for (String channel : TermDesign.channels(settings)) {
            ValueSample values =
                    ValueSample.of(runner, rows, channel, settings.validation().seedOrDefault(), progress);
            if (values.sorted().length == 0) {
                throw new UnusableInputException(
                        "The covariate '" + channel + "' has no values in the reference period. Leave it out.");
            }
            long step = (long) (period / Math.max(1, values.count() - 1));
            if (inputs.size() < settings.covariates().size()) {
                List<Duration> given = settings.covariates().get(inputs.size()).lags();
                covariates.add(new Covariate(channel, given != null ? given : usualLags(step, period)));
            }
            Range plausible = values.withoutMarkers().plausible(channel);
            // A constant covariate has no effect, so no later value of it is wild.
            inputs.add(new TermDesign.Input(plausible.width() > 0 ? plausible : new Range(-1e120, 1e120), step));
        }
        FitSettings resolved = settings.withCovariates(covariates);
        if (!resolved.termsNeedTimes()) {
            inputs.replaceAll(input -> new TermDesign.Input(input.plausible(), 0));
        }
        return new TermPlan(resolved, TermDesign.unscaled(resolved, inputs));
    }

    /** The lags that a covariate gets unless they are given, from its step and the period, both in microseconds. */
    public static List<Duration> usualLags(long step, long period) {
        return Covariate.USUAL_LAGS.stream()
                .filter(lag -> 2 * Micros.of(lag) >= step && 10 * Micros.of(lag) <= period)
                .toList();
    }

    /** The time from the first of some rows to the last, in microseconds; 0 without times. */
    public static long period(PassRunner runner, RowRanges rows) {
        Instant start = runner.timeOf(rows.ranges().get(0).from());
        Instant end = runner.timeOf(rows.ranges().get(rows.ranges().size() - 1).to() - 1);
        return start == null || end == null ? 0 : Micros.of(Duration.between(start, end));
    }

    /** Refuses a season on a period of this many microseconds, if that is too short. */
    public static void requireSeason(long period) {
        if (period < LEAST_SEASON_DAYS * Micros.DAY) {
            throw new UnusableInputException("A season needs a reference period of a year, and better two. This one has"
                    + " only " + (period + Micros.DAY - 1) / Micros.DAY
                    + " days. Turn 'season' off, or use a longer period.");
        }
    }

    /** Refuses terms that the usable rows cannot carry, given their number and a sample of them. */
    public void requireCarried(long used, RowBatch sample) {
        int columns = design.columnsInMean().length;
        if (used < (long) ROWS_PER_COLUMN * columns) {
            throw new UnusableInputException("The covariates with their lags, the season and the trend make " + columns
                    + " columns, more than " + used + " usable rows can carry: each needs " + ROWS_PER_COLUMN
                    + " rows. Use fewer covariates or lags, or a longer period.");
        }
        long period = sample.time(sample.size() - 1) - sample.time(0);
        if (settings.trend() && period == 0) {
            throw new UnusableInputException("All reference rows have the same time, so they show no trend.");
        }
        if (settings.season()) {
            requireSeason(period);
            long months = IntStream.range(0, sample.size())
                    .mapToLong(i -> Math.floorMod(sample.time(i), TermDesign.YEAR) * 12 / TermDesign.YEAR)
                    .distinct()
                    .count();
            if (months < LEAST_SEASON_MONTHS) {
                throw new UnusableInputException("The reference rows lie in only " + months
                        + " months of the year, too few for a season. Turn 'season' off, or use rows of all seasons.");
            }
        }
    }
}

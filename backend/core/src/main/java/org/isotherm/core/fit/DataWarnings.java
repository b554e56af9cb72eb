package org.isotherm.core.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isotherm.core.reference.Tally;
import org.isotherm.core.report.Warning;
import org.isotherm.core.report.Wording;
import org.isotherm.core.rows.Micros;
import org.isotherm.core.screening.Screening;
import org.isotherm.core.settings.FitSettings;

/** Says which reference values were left out as faulty, and where a safeguard that is off would have acted. */
record DataWarnings(FitSettings settings, boolean timed) {
    private static final int MOST_NAMED = 8;
    private static final double FEW_DAYS_SHARE = 0.05;
    private static final String TURN_ON = "Set 'safeguards' to true";

    /** {@code fewDays} is the share of rows at which a covariance without safeguards rests on too few days. */
    List<Warning> of(Screening stuck, Screening outliers, long misdated, Tally tally, double fewDays) {
        List<Warning> warnings = new ArrayList<>();
        String stuckDoubt = "They are most of the rows, or a state that it returns to, so they were kept.";
        String outlierDoubt = "They are many or lasting, so they may be the structure's doing, and were kept.";
        describe(
                stuck, "stuck-output", "An output repeats one value for far longer than usual: ", stuckDoubt, warnings);
        describe(
                outliers,
                "outliers",
                "Some values lie far from all others at their confounder: ",
                outlierDoubt,
                warnings);
        String kept = Stream.concat(stuck.suspects().stream(), outliers.suspects().stream())
                .filter(suspects -> !suspects.faulty() || !settings.safeguarded())
                .map(this::name)
                .distinct()
                .limit(MOST_NAMED)
                .collect(Collectors.joining(", "));
        if (!kept.isEmpty()) {
            warnings.add(new Warning(
                    "contaminated",
                    "The model has learnt from outliers or stuck values of " + kept + ", and may miss damage there. "
                            + (settings.safeguarded()
                                    ? "Look at those rows, and exclude them if a sensor or works caused them."
                                    : TURN_ON + ", or exclude those rows.")));
        }
        if (misdated > 0) {
            warnings.add(new Warning(
                    "misdated",
                    (misdated == 1 ? "1 row is" : misdated + " rows are")
                            + " dated a year or more from all others, as by a wrong clock, and "
                            + (settings.safeguarded()
                                    ? "did not enter the fit."
                                    : "entered the fit. " + TURN_ON + ", or choose a period.")));
        }
        wildCovariates(tally.wildByCovariate(), warnings);
        if (fewDays > FEW_DAYS_SHARE) {
            warnings.add(new Warning(
                    "few-days",
                    "At about " + Wording.percent(fewDays)
                            + " of the reference rows the covariance rests on only a few days, whose "
                            + "rows are not independent. Expect false alarms at those values. " + TURN_ON
                            + ", or widen the bandwidth."));
        }
        return warnings;
    }

    private void describe(Screening screening, String code, String what, String doubt, List<Warning> warnings) {
        List<String> sentences = new ArrayList<>();
        for (boolean faulty : List.of(true, false)) {
            List<Screening.Suspects> some = screening.suspects().stream()
                    .filter(suspects -> suspects.faulty() == faulty)
                    .sorted(Comparator.comparingLong(suspects -> -suspects.rows()))
                    .toList();
            if (!some.isEmpty()) {
                String outcome = !faulty
                        ? doubt
                        : settings.safeguarded()
                                ? "Those rows were left out."
                                : "The safeguards are off, so those rows were kept.";
                sentences.add(what
                        + some.stream().limit(MOST_NAMED).map(this::where).collect(Collectors.joining("; "))
                        + (some.size() > MOST_NAMED ? "; and " + (some.size() - MOST_NAMED) + " more outputs. " : ". ")
                        + outcome);
            }
        }
        if (!sentences.isEmpty()) {
            warnings.add(new Warning(code, String.join(" ", sentences)));
        }
    }

    private String where(Screening.Suspects suspects) {
        Stream<String> places = timed
                ? suspects.firstTimes().stream()
                        .map(time -> Micros.instant(time).toString())
                : suspects.firstRows().stream().map(row -> "row " + row);
        return name(suspects) + " in " + suspects.rows() + (suspects.rows() == 1 ? " row, at " : " rows, first at ")
                + places.collect(Collectors.joining(", "));
    }

    private String name(Screening.Suspects suspects) {
        return "'" + settings.outputs().get(suspects.output()) + "'";
    }

    private void wildCovariates(long[] counts, List<Warning> warnings) {
        String wild = IntStream.range(0, counts.length)
                .filter(c -> counts[c] > 0)
                .mapToObj(
                        c -> counts[c] + " of '" + settings.covariates().get(c).channel() + "'")
                .collect(Collectors.joining(", "));
        if (!wild.isEmpty()) {
            warnings.add(new Warning(
                    "wild-covariate",
                    "Values far from all others were left out, and estimated from the other covariates: " + wild
                            + ". If that is a logger's marker for no value, declare it as missing."));
        }
    }
}
